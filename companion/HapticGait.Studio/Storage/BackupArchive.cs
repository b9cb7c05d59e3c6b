using System.IO.Compression;
using System.IO.Hashing;
using System.Text.Json;
using HapticGait.Analysis;

namespace HapticGait.Studio.Storage;

/// <summary>Reads and checks a backup's zip archive. It needs no browser, so it can be fuzzed.</summary>
internal static class BackupArchive
{
    public const long MostBytes = 500_000_000;
    public const int CurrentVersion = 1;
    public const string HeaderFile = "backup.json";

    /// <summary>The decrypted files, if every one may be let in.</summary>
    public static MemoryVault Checked(string name, Dictionary<string, byte[]> files) =>
        files.Keys.All(file => VaultFiles.IsSound(file, files)) ? new(files) : throw Damaged(name);

    public static (BackupHeader Header, Dictionary<string, byte[]> Files) Unpack(
        string name, byte[] backup, bool headerOnly)
    {
        try
        {
            using ZipArchive zip = new(new MemoryStream(backup));
            if (zip.GetEntry(HeaderFile) is not { } first || zip.Entries.Sum(entry => (double)entry.Length) > MostBytes)
            {
                throw Damaged(name);
            }

            BackupHeader header = JsonSerializer.Deserialize(Read(first), StorageJson.Default.BackupHeader)
                ?? throw Damaged(name);
            if (header.Version > CurrentVersion)
            {
                throw new InputException($"{name}: a later release wrote this backup. Update Studio.");
            }

            IEnumerable<ZipArchiveEntry> wanted = zip.Entries.Where(entry => !headerOnly && entry != first);
            return header.Files == zip.Entries.Count - 1
                ? (header, wanted.ToDictionary(entry => entry.FullName, Read))
                : throw Damaged(name);
        }
        catch (Exception error)
            when (error is InvalidDataException or JsonException or IOException or ArgumentException)
        {
            throw Damaged(name);
        }
    }

    private static InputException Damaged(string name) =>
        new($"{name}: this is not a Studio backup, or it is damaged. Nothing was changed.");

    private static byte[] Read(ZipArchiveEntry entry)
    {
        byte[] content = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(content);
        return Crc32.HashToUInt32(content) == entry.Crc32 ? content : throw new InvalidDataException();
    }
}
