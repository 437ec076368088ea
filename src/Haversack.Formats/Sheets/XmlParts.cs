using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Haversack.Formats.Sheets;

/// <summary>Walks the XML in a workbook. Names count without their namespaces, in which the dialects differ.</summary>
internal static class XmlParts
{
    /// <summary>A part by its path, in any letter case and with either slash.</summary>
    public static ZipArchiveEntry? Part(this ZipArchive zip, string path) => zip.GetEntry(path)
        ?? zip.Entries.FirstOrDefault(
            entry => entry.FullName.Replace('\\', '/').TrimStart('/').Equals(path, StringComparison.OrdinalIgnoreCase));

    /// <summary>Stops at each element of a part; at none if it is missing. A DTD is refused.</summary>
    public static IEnumerable<XmlReader> Elements(this ZipArchiveEntry? part)
    {
        if (part is null)
        {
            yield break;
        }

        using var xml = XmlReader.Create(part.Open(), new() { CloseInput = true, CheckCharacters = false });
        xml.MoveToContent();
        while (xml.MoveToElementBelow(0))
        {
            yield return xml;
        }
    }

    /// <summary>Stops at each element within the current one, however deep.</summary>
    public static IEnumerable<XmlReader> Inside(this XmlReader xml)
    {
        int depth = xml.IsEmptyElement ? -1 : xml.Depth;
        while (depth >= 0 && xml.MoveToElementBelow(depth))
        {
            yield return xml;
        }
    }

    /// <summary>Moves to the end of the current element.</summary>
    public static void PassOver(this XmlReader xml) => _ = xml.Inside().Count();

    public static string? Attribute(this XmlReader xml, string name)
    {
        string? value = null;
        while (value is null && xml.MoveToNextAttribute())
        {
            value = xml.LocalName == name ? xml.Value : null;
        }

        xml.MoveToElement();
        return value;
    }

    /// <summary>An attribute that counts something, and so is never negative.</summary>
    public static int? Count(this XmlReader xml, string name) => xml.Attribute(name)?.Trim() is [_, ..] text
        ? int.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture)
        : null;

    private static bool MoveToElementBelow(this XmlReader xml, int depth)
    {
        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                return true;
            }
        }

        return false;
    }
}
