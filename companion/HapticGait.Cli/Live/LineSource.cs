using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Ports;
using System.Text.RegularExpressions;
using HapticGait.Analysis;
using HapticGait.Analysis.Recordings.Streams;

namespace HapticGait.Cli.Live;

/// <summary>
/// Standard input, a serial port or a named pipe. A thread of its own reads it, so that a wait can time out.
/// </summary>
internal sealed class LineSource : IDisposable
{
    /// <summary>Beyond these the source must wait, so a file that is piped in never fills the memory.</summary>
    private const int MostWaitingLines = 2048;

    /// <summary>A line that is already in the pipe takes less than this to read.</summary>
    private const double LeastWaitS = 0.0002;

    private static readonly Regex PortName = new(@"^(?:(?i:(?:\\\\\.\\)?COM\d+$)|/dev/(?:tty.|cu\.|pts/|rfcomm))");

    private readonly BlockingCollection<(string Text, Arrival Arrival)> _lines = new(MostWaitingLines);
    private readonly IDisposable? _port;

    public LineSource(string name, Func<Stream> open, IDisposable? port = null)
    {
        (Name, _port) = (name, port);
        new Thread(() => Read(open)) { IsBackground = true }.Start();
    }

    /// <summary>As a sentence would name it.</summary>
    public string Name { get; }

    /// <summary>Why it ended, if not as a file or a pipe does.</summary>
    public string? Failure { get; private set; }

    /// <summary>Whether its lines are all there already, so that a wait for one is no stall.</summary>
    public bool IsFile { get; private set; }

    public bool HasEnded => _lines.IsCompleted;

    /// <summary>When the line that was last given came.</summary>
    public Arrival LastLine { get; private set; }

    /// <summary>The clock of <see cref="LastLine"/>.</summary>
    public static double NowS() => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;

    public static LineSource Open(string source, int baud)
    {
        if (source == "-")
        {
            return new("standard input", Console.OpenStandardInput);
        }

        string target = File.Exists(source) ? File.ResolveLinkTarget(source, true)?.FullName ?? source : source;
        if (!PortName.IsMatch(target) && File.Exists(source))
        {
            // A named pipe does not open until something writes to it.
            return new(Path.GetFileName(source), () => new FileStream(
                source, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0));
        }

        string[] ports = SerialPort.GetPortNames();
        if (!File.Exists(source) && !ports.Contains(Path.GetFileName(source), StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException($"{source}: there is no such port or file. Name -, wearable, original or a serial "
                + $"port. This computer's ports: {(ports.Length == 0 ? "none" : string.Join(", ", ports.Order()))}.");
        }

        SerialPort port = new(OperatingSystem.IsWindows() ? Path.GetFileName(source) : target, baud);
        try
        {
            port.Open();
            SetDtr(port);
            return new($"the serial port {source}", () => port.BaseStream, port);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            port.Dispose();
            throw new InputException(
                $"{source}: the port cannot be opened ({error.Message.TrimEnd('.')}). Close any serial monitor that "
                + "uses it. On Linux, its group (often dialout) must be one of yours.",
                error);
        }
    }

    /// <summary>Null if none comes in that time, or it has ended.</summary>
    public string? Next(TimeSpan patience, CancellationToken stop)
    {
        try
        {
            if (!_lines.TryTake(out var line, (int)Math.Ceiling(patience.TotalMilliseconds), stop))
            {
                return null;
            }

            LastLine = line.Arrival;
            return line.Text;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>The reading thread may be stuck in a read of standard input, so it is left to end by itself.</summary>
    public void Dispose()
    {
        _lines.CompleteAdding();
        try
        {
            _port?.Dispose();
        }
        catch (IOException)
        {
            // An unplugged port cannot be drained.
        }
    }

    /// <summary>A board with USB of its own prints nothing until DTR is set.</summary>
    private static void SetDtr(SerialPort port)
    {
        try
        {
            port.DtrEnable = true;
        }
        catch (IOException)
        {
            // A virtual port has no such wire.
        }
    }

    private void Read(Func<Stream> open)
    {
        try
        {
            using Stream? owned = _port is null ? open() : null;
            IsFile = owned?.CanSeek == true;
            (double askedS, double waitedS) = (double.NaN, 0);
            foreach (string line in StreamLines.Of(owned ?? open(), endsWhole: _port is null))
            {
                double atS = NowS();
                waitedS += !IsFile && atS - askedS > LeastWaitS ? atS - askedS : 0;
                _lines.Add((line, new(atS, waitedS)));
                askedS = NowS();
            }

            Failure = _port is null ? null : "it was unplugged or closed.";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidOperationException
            or OperationCanceledException or TimeoutException)
        {
            Failure = _port is null ? error.Message : $"it was unplugged or closed. {error.Message}";
        }
        finally
        {
            _lines.CompleteAdding();
        }
    }
}
