using System.Security.Cryptography;
using HapticGait.Analysis;

namespace HapticGait.Cli.Devices;

/// <summary>
/// The secret from which this computer's keys are made, as 64 hex digits in a file that only its owner can read.
/// </summary>
internal static class SecretFile
{
    private const int Bytes = 32;

    public static byte[] LoadOrCreate(string path)
    {
        if (!File.Exists(path))
        {
            // The secret is made whole or not at all, and another command's that came first is kept.
            (string, Action<string>)[] secret = [(Path.GetFileName(path), Create)];
            new OutputFiles([]).Make(
                Path.GetDirectoryName(Path.GetFullPath(path))!, secret.Where(_ => !File.Exists(path)));
        }

        string text = new FileInfo(path).Length < 1024 ? File.ReadAllText(path).Trim() : "";
        return text.Length == 2 * Bytes && text.All(char.IsAsciiHexDigit)
            ? Convert.FromHexString(text)
            : throw new InputException(
                $"{path}: this should hold {2 * Bytes} hex digits. Restore it, or delete it and enrol again.");
    }

    private static void Create(string path)
    {
        FileStreamOptions options = new() { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using StreamWriter file = new(path, options);
        file.WriteLine(RandomNumberGenerator.GetHexString(2 * Bytes));
    }
}
