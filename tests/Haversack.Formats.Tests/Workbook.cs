using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;

namespace Haversack.Formats.Tests;

/// <summary>Builds the smallest workbook that holds some sheets. A sheet whose name starts with _ is hidden.</summary>
internal static class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private const string Styles = """
        <styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]:mm;@'/>
        <numFmt numFmtId='165' formatCode='_("$"* #,##0.00_);[Red](0)'/>
        <numFmt numFmtId='166' formatCode='0.00\ [$€-407]'/></numFmts>
        <cellXfs><xf/><xf numFmtId='9'/><xf numFmtId='45'/><xf numFmtId='164'/><xf numFmtId='14'/>
        <xf numFmtId='165'/><xf numFmtId='166'/></cellXfs></styleSheet>
        """;

    private const string Strings = """
        <sst><si><t/></si><si><r><t>old</t></r><r><t xml:space='preserve'> oak_x0021_</t></r><rPh><t>x</t></rPh>
        </si></sst>
        """;

    public static byte[] Of(params (string Name, object[][] Rows)[] sheets) =>
        OfXml([.. sheets.Select(sheet => (sheet.Name, string.Concat(sheet.Rows.Select(RowXml))))]);

    /// <summary>Its styles 1 to 6 show a percentage, mm:ss, [h]:mm, a date, dollars and euros.</summary>
    public static byte[] OfXml(params (string Name, string Rows)[] sheets)
    {
        string list = string.Concat(sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' "
            + $"r:id='r{i}' state='{(sheet.Name[0] == '_' ? "hidden" : "visible")}'/>"));
        string links = string.Concat(sheets.Select((_, i) =>
            $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i + 1}.xml'/>"));
        return Zip([
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{list}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships>{links}</Relationships>"),
            ("xl/styles.xml", Styles),
            ("xl/sharedStrings.xml", Strings),
            .. sheets.Select((sheet, i) => (
                $"xl/worksheets/sheet{i + 1}.xml",
                $"<worksheet xmlns='{Main}'><sheetData>{sheet.Rows}</sheetData></worksheet>"))]);
    }

    /// <summary>An .ods of some tables, in which the style "hidden" hides one.</summary>
    public static byte[] OpenDocument(string tables) => Zip(("content.xml", $"""
        <document-content xmlns='urn:oasis:names:tc:opendocument:xmlns:office:1.0'>
        <automatic-styles><style name='hidden'><table-properties display='false'/></style></automatic-styles>
        <body><spreadsheet>{tables}</spreadsheet></body></document-content>
        """));

    public static byte[] Zip(params (string Path, string Text)[] parts)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string path, string text) in parts)
            {
                using var entry = zip.CreateEntry(path).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    private static string RowXml(object[] cells, int row) => $"<row r='{row + 1}'>"
        + string.Concat(cells.Select((cell, i) => CellXml(cell, $"{(char)('A' + i)}{row + 1}"))) + "</row>";

    private static string CellXml(object cell, string place) => cell switch
    {
        null => "",
        "#DIV/0!" => $"<c r='{place}' t='e'><v>#DIV/0!</v></c>",
        string xml when xml.StartsWith('<') => xml.Replace("<c", $"<c r='{place}'"),
        string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        _ => $"<c r='{place}'><v>{((IFormattable)cell).ToString("G17", CultureInfo.InvariantCulture)}</v></c>",
    };
}
