using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using HapticGait.Analysis.Recordings;
using HapticGait.Simulator.Walking;
using static System.FormattableString;

namespace HapticGait.Benchmarks.Fuzzing;

/// <summary>Changes the addresses, types, values and bytes of a synthetic walk's xlsx file.</summary>
internal static partial class WorkbookFuzz
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly string[] Odd =
    [
        "", "0", "-1", "1e308", "NaN", "1048576", "2147483647", "A1", "XFD2", "A1048576", "XFD1048576", "ZZZZZZZ9",
        "s", "b", "e", "d", "str", "inlineStr", "&#9;", "&#10;", "&x;", "<", "hidden",
    ];

    private static readonly (string Name, string Xml)[] Parts =
    [
        ("xl/workbook.xml",
            $"<workbook {Main} xmlns:r=\"{Links}\"><sheets>"
            + "<sheet name=\"S\" sheetId=\"1\" r:id=\"r\"/></sheets></workbook>"),
        ("xl/_rels/workbook.xml.rels",
            "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
            + $"<Relationship Id=\"r\" Type=\"{Links}/worksheet\" Target=\"worksheets/sheet1.xml\"/></Relationships>"),
        ("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{Rows()}</sheetData></worksheet>"),
    ];

    public static bool Run(Mutator mutator)
    {
        (string Name, string Xml)[] parts = [.. Parts];
        mutator.Repeat(() =>
        {
            int part = mutator.OneIn(8) ? mutator.Below(parts.Length) : parts.Length - 1;
            string xml = parts[part].Xml;
            Match value = mutator.Pick<Match>(Value().Matches(xml));
            parts[part].Xml = xml[..value.Index] + mutator.Pick(Odd) + xml[(value.Index + value.Length)..];
        });
        using MemoryStream workbook = new();
        using (ZipArchive zip = new(workbook, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach ((string name, string xml) in parts)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream content = entry.Open();
                content.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        byte[] bytes = mutator.OneIn(6) ? mutator.Bytes(workbook.ToArray()) : workbook.ToArray();
        return TableFuzz.Read([RecordingFile.Of("synthetic.xlsx", bytes)], mutator);
    }

    /// <summary>
    /// The last row is one formatted cell, which sends the sheet through the trimmer if it moves far.
    /// </summary>
    private static string Rows() =>
        "<row r=\"1\"><c r=\"A1\" t=\"inlineStr\"><is><t>time_s</t></is></c>"
        + "<c r=\"B1\" t=\"inlineStr\"><is><t>gyro_z_dps</t></is></c></row>"
        + string.Concat(new SyntheticWalker(new WalkPlan { StandS = 0 }).Samples().Take(30).Select((s, at) =>
            Invariant($"<row r=\"{at + 2}\"><c r=\"A{at + 2}\" t=\"n\"><v>{s.TimeUs / 1e6}</v></c>")
            + Invariant($"<c r=\"B{at + 2}\" s=\"0\"><v>{s.GyroZDps}</v></c></row>")))
        + "<row r=\"2000\"><c r=\"C2000\" s=\"0\"/></row>";

    /// <summary>An attribute's value, or an element's text.</summary>
    [GeneratedRegex("(?<==\")[^\"]*|(?<=>)[^<>]+(?=<)")]
    private static partial Regex Value();
}
