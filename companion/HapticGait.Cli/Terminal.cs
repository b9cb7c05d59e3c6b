using System.Text.Json;
using HapticGait.Analysis;
using HapticGait.Core.Feedback;
using Spectre.Console;
using Table = Spectre.Console.Table;

namespace HapticGait.Cli;

/// <summary>
/// Where a command speaks. Colour and rules are for a person; piped output is plain and is never wrapped.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error)
{
    private const int PipedWidth = 1000;

    /// <summary>A smaller file is read before a bar could be seen.</summary>
    private const long FewestBytesForProgress = 32 << 20;

    private static readonly JsonSerializerOptions JsonOptions =
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower, WriteIndented = true };

    public bool IsInteractive { get; } = output == Console.Out && !Console.IsOutputRedirected;

    /// <summary>Whether an error has been shown, which the exit code must then tell.</summary>
    public bool HasFailed => ErrorCount > 0;

    public int ErrorCount { get; private set; }

    public void Line(string text = "", string style = "none")
    {
        if (IsInteractive && style != "none")
        {
            AnsiConsole.Write(new Text(Printable(text) + Environment.NewLine, Style.Parse(style)));
        }
        else
        {
            output.WriteLine(Printable(text));
        }
    }

    /// <summary>Cells are plain text.</summary>
    public void Table(string[] header, IEnumerable<string[]> rows)
    {
        Table table = new Table().Border(IsInteractive ? TableBorder.Rounded : TableBorder.None)
            .BorderColor(Color.Grey);
        table.AddColumns([.. header.Select(name => new TableColumn(new Text(Printable(name), Style.Parse("bold"))))]);
        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        (IsInteractive ? AnsiConsole.Console : PlainConsole()).Write(table);
    }

    /// <summary>Does long work under a bar. Piped, it writes a line for each quarter to standard error.</summary>
    public void Progress(string subject, long bytes, Action<Action<double>?> work)
    {
        if (bytes < FewestBytesForProgress)
        {
            work(null);
        }
        else if (IsInteractive)
        {
            AnsiConsole.Progress().AutoClear(true).Start(bars =>
            {
                ProgressTask bar = bars.AddTask(Markup.Escape(Printable(subject)), maxValue: 1);
                work(share => bar.Value = share);
            });
        }
        else
        {
            int quarters = 0;
            work(share =>
            {
                if (quarters < 3 && share * 4 >= quarters + 1)
                {
                    error.WriteLine($"{Printable(subject)}: {++quarters * 25}% read");
                }
            });
        }
    }

    public void Json<T>(T value) => output.WriteLine(JsonSerializer.Serialize(value, JsonOptions));

    /// <summary>Goes to standard error, so that JSON stays whole, and leaves the exit code alone.</summary>
    public void Warn(string message) => error.WriteLine($"Warning  {Printable(message)}");

    public void Error(string message)
    {
        ErrorCount++;
        error.WriteLine(string.Join(error.NewLine, message.Split('\n').Select(Printable)));
    }

    /// <summary>
    /// Does one piece of work. If that fails, it shows why with no stack trace, and returns the message.
    /// </summary>
    public string? Attempt(string subject, Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception failure)
        {
            string message = failure switch
            {
                InputException or ProfileException => failure.Message,
                IOException or UnauthorizedAccessException => $"{subject}: {failure.Message}",

                // This is how .NET tells of a write that passes a quota, or FAT32's 4 GB.
                ArgumentOutOfRangeException { ParamName: "value", StackTrace: string trace }
                    when trace.TrimStart().StartsWith("at System.IO.", StringComparison.Ordinal) =>
                    $"{subject}: a file would be larger than the disk allows. Choose another folder.",
                _ => $"{subject}: HapticGait itself failed; please report this. "
                    + $"{failure.GetType().Name}: {failure.Message}",
            };
            Error(message);
            return message;
        }
    }

    /// <summary>Names come from users' files, and must not steer the terminal.</summary>
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private IAnsiConsole PlainConsole()
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(output),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = PipedWidth;
        return console;
    }
}
