using System.IO.Compression;
using System.Security;
using System.Text;
using System.Xml;

namespace HapticGait.Workbooks;

/// <summary>
/// Copies an xlsx without the empty cells that end its rows, and the rows that are left with none. A cell that was
/// only formatted still counts towards a sheet's size, and the library visits every cell of that rectangle.
/// </summary>
internal static class SheetTrimmer
{
    public static MemoryStream Trim(Stream workbook)
    {
        MemoryStream copy = new();
        using (ZipArchive from = new(workbook), to = new(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in from.Entries)
            {
                using Stream source = entry.Open();
                using Stream target = to.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                if (entry.FullName.StartsWith("xl/worksheets/", StringComparison.OrdinalIgnoreCase)
                    && entry.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
                {
                    CopyRows(source, target);
                }
                else
                {
                    source.CopyTo(target);
                }
            }
        }

        copy.Position = 0;
        return copy;
    }

    /// <summary>Writes the XML as text, since an XML writer would add to Studio's first load.</summary>
    private static void CopyRows(Stream source, Stream target)
    {
        using XmlReader reader = XmlReader.Create(source);
        using StreamWriter writer = new(target);
        reader.MoveToContent();
        string space = reader.NamespaceURI;
        writer.Write($"<worksheet xmlns=\"{SecurityElement.Escape(space)}\"><sheetData>");
        while (reader.ReadToFollowing("row", space))
        {
            StringBuilder row = new($"<row{AttributesOf(reader, "r")}>");
            int keptLength = 0;
            using XmlReader cells = reader.ReadSubtree();
            while (cells.ReadToFollowing("c", space))
            {
                // A cell need not say where it is, so an empty one before a value keeps its place.
                row.Append("<c").Append(AttributesOf(cells, "r", "s", "t")).Append('>');
                string value = ValueOf(cells);
                row.Append(value).Append("</c>");
                keptLength = value == "" ? keptLength : row.Length;
            }

            writer.Write(keptLength == 0 ? "" : $"{row.ToString(0, keptLength)}</row>");
        }

        writer.Write("</sheetData></worksheet>");
    }

    private static string AttributesOf(XmlReader element, params string[] names) => string.Concat(names.Select(
        name => element.GetAttribute(name) is string value ? $" {name}=\"{SecurityElement.Escape(value)}\"" : ""));

    /// <summary>The cell's value or inline text as XML, without its formula; empty if it has none.</summary>
    private static string ValueOf(XmlReader cell)
    {
        bool isInline = cell.GetAttribute("t") == "inlineStr";
        StringBuilder text = new();
        string element = "";
        using XmlReader parts = cell.ReadSubtree();
        while (parts.Read())
        {
            element = parts.NodeType == XmlNodeType.Element ? parts.LocalName : element;
            if (parts.NodeType is XmlNodeType.Text or XmlNodeType.SignificantWhitespace && element is "v" or "t")
            {
                text.Append(SecurityElement.Escape(parts.Value));
            }
        }

        if (string.IsNullOrWhiteSpace(text.ToString()))
        {
            return "";
        }

        return isInline ? $"<is><t>{text}</t></is>" : $"<v>{text}</v>";
    }
}
