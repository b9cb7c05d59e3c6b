using System.Globalization;
using System.Text;
using ExcelDataReader;
using HapticGait.Analysis;
using HapticGait.Analysis.Recordings;

namespace HapticGait.Workbooks;

/// <summary>Turns xlsx and xls sheets into tab-separated text, a line for each row, for the one table reader.</summary>
public static class WorkbookSheets
{
    /// <summary>A sheet that spans more cells than this may be mostly empty, and is worth trimming first.</summary>
    private const long MostCellsUntrimmed = 10_000_000;

    /// <summary>Each cell takes at least a byte as text.</summary>
    private const long MostCells = RecordingFile.MostBytesInMemory;

    /// <summary>A <see cref="WorkbookReader"/>. Hidden sheets are left out.</summary>
    public static IReadOnlyList<RecordingFile> Read(RecordingFile workbook)
    {
        // The library asks for Windows-1252 whatever the file is.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        List<RecordingFile> sheets = [];
        try
        {
            using IExcelDataReader reader = Open(workbook);
            do
            {
                if (reader.VisibleState == "visible")
                {
                    byte[] text = TextOf(reader, workbook.Name, sheets.Sum(sheet => sheet.Length));
                    sheets.Add(RecordingFile.Of($"{workbook.Name}/{reader.Name}", text));
                }
            }
            while (reader.NextResult());
        }
        catch (Exception error) when (error is not InputException)
        {
            // A damaged file fails in the library in many ways.
            throw new InputException(
                $"{workbook.Name}: the workbook is damaged, or has a password. Save the sheet as CSV.", error);
        }

        return sheets;
    }

    private static IExcelDataReader Open(RecordingFile workbook)
    {
        Stream content = workbook.Open();
        bool isZip = content.ReadByte() == 'P';
        content.Position = 0;
        IExcelDataReader reader = ExcelReaderFactory.CreateReader(content);
        do
        {
            if (isZip && CellsOf(reader) > MostCellsUntrimmed)
            {
                reader.Dispose();
                return ExcelReaderFactory.CreateReader(SheetTrimmer.Trim(workbook.Open()));
            }
        }
        while (reader.NextResult());

        reader.Reset();
        return reader;
    }

    private static long CellsOf(IExcelDataReader sheet) => (long)sheet.RowCount * sheet.FieldCount;

    private static byte[] TextOf(IExcelDataReader reader, string name, long bytesBefore)
    {
        if (reader.RowCount < 0 || reader.FieldCount < 0)
        {
            throw new InvalidDataException("A row's or a column's number has overflowed.");
        }

        if (CellsOf(reader) > MostCells)
        {
            throw new InputException(
                $"{name}: the sheet {reader.Name} has values as far as row {reader.RowCount} and column "
                + $"{reader.FieldCount}. Clear the stray cell, or save the table as CSV.");
        }

        using MemoryStream bytes = new();
        using (StreamWriter text = new(bytes, leaveOpen: true))
        {
            while (reader.Read())
            {
                for (int column = 0; column < reader.FieldCount; column++)
                {
                    text.Write(column == 0 ? "" : "\t");
                    text.Write(TextOf(reader.GetValue(column)));
                    RecordingFile.RequireFitsInMemory(name, bytesBefore + bytes.Length, "Save the sheet as CSV.");
                }

                text.Write('\n');
            }
        }

        return bytes.ToArray();
    }

    private static string? TextOf(object? cell) => cell switch
    {
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.ffffff", CultureInfo.InvariantCulture),
        TimeSpan span => span.TotalSeconds.ToString(CultureInfo.InvariantCulture),
        string text => text.ReplaceLineEndings(" ").Replace('\t', ' ').Replace("\"", ""),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
    };
}
