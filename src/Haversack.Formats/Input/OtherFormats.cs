using System.IO.Compression;

namespace Haversack.Formats.Input;

/// <summary>Names the formats that hold tables but are not read, so that none is called damaged.</summary>
internal static class OtherFormats
{
    private const string SaveAgain = "Save the table as .xlsx, .ods or .csv.";
    private const string Unpack = "Unpack it first.";

    /// <summary>Refuses a file whose first bytes give it away.</summary>
    public static void Refuse(Source source)
    {
        (string Name, string Advice)? format = source.Head switch
        {
            [(byte)'%', (byte)'P', (byte)'D', (byte)'F', (byte)'-', ..] => ("a PDF document", SaveAgain),
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15 or 0, ..] => ("a Parquet file", SaveAgain),
            var head when head.StartsWith("ARROW1\0"u8) => ("an Arrow file", SaveAgain),
            var head when head.StartsWith("SQLite format 3\0"u8) => ("an SQLite database", SaveAgain),
            var head when head.StartsWith(@"{\rtf"u8) => ("an RTF document", SaveAgain),
            [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', (byte)'Y', ..] => ("bzip2 data", Unpack),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => ("xz data", Unpack),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => ("Zstandard data", Unpack),
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => ("a 7-Zip archive", Unpack),
            _ => null,
        };
        if (format is var (name, advice))
        {
            throw NotRead(source, name, advice);
        }
    }

    /// <summary>Refuses XML and HTML, which many programs export under the name .xls.</summary>
    public static void RefuseMarkup(string head, Source source)
    {
        string[] starts = ["<?xml", "<!doctype", "<html", "<table", "<meta", "<head>"];
        if (starts.Any(start => head.AsSpan().TrimStart().StartsWith(start, StringComparison.OrdinalIgnoreCase)))
        {
            string name = head.Contains("opendocument:xmlns:office") ? "a flat OpenDocument file (.fods)"
                : head.Contains("schemas-microsoft-com:office:spreadsheet") ? "an XML Spreadsheet 2003"
                : head.Contains("<?xml") && !head.Contains("<html") ? "an XML document"
                : "a web page (HTML)";
            throw NotRead(source, name, SaveAgain);
        }
    }

    /// <summary>The refusal of a zip archive that is no workbook that can be read.</summary>
    public static InputException NotRead(Source source, ZipArchive zip)
    {
        bool Has(string start) => zip.Entries.Any(entry => entry.FullName.StartsWith(start, StringComparison.Ordinal));

        return Has("xl/workbook.bin") ? NotRead(source, "an Excel binary workbook (.xlsb)", SaveAgain)
            : Has("Index/") || Has("Index.zip") ? NotRead(source, "an Apple Numbers file (.numbers)", SaveAgain)
            : Has("word/") ? NotRead(source, "a Word document (.docx)", SaveAgain)
            : Has("ppt/") ? NotRead(source, "a PowerPoint presentation (.pptx)", SaveAgain)
            : Has("content.xml") ? NotRead(source, "an OpenDocument text or presentation", SaveAgain)
            : NotRead(source, "a zip archive", Unpack);
    }

    private static InputException NotRead(Source source, string name, string advice) =>
        new(source.Path, $"this is {name}, which Haversack does not read. {advice}");
}
