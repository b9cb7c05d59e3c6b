using System.IO.Compression;
using System.Text.Json;
using HapticGait.Analysis;
using HapticGait.Studio.Platform;

namespace HapticGait.Studio.Storage;

/// <summary>All that is stored, in one zip archive: a header, and each of the vault's files as it is stored.</summary>
public sealed class Backup(Vault vault, Library library)
{
    public const long MostBytes = BackupArchive.MostBytes;

    public static bool IsEncrypted(string name, byte[] backup) =>
        BackupArchive.Unpack(name, backup, headerOnly: true).Header.Lock is not null;

    public async Task WriteAsync(Stream destination)
    {
        string[] names =
            [.. (await vault.NamesAsync()).Where(name => !Walking.KeptLog.Owns(name))
                .Except([Editing.UnsavedGoal.File, Editing.UnsavedForms.File])];
        using ZipArchive zip = new(destination, ZipArchiveMode.Create, leaveOpen: true);
        BackupHeader header = new(BackupArchive.CurrentVersion, names.Length, vault.Lock);
        Add(BackupArchive.HeaderFile, JsonSerializer.SerializeToUtf8Bytes(header, StorageJson.Default.BackupHeader));
        foreach (string name in names)
        {
            Add(name, await vault.ReadStoredAsync(name));
        }

        void Add(string name, byte[] content)
        {
            using Stream entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
            entry.Write(content);
        }
    }

    /// <summary>Decrypts and checks all of a backup. Nothing is stored yet.</summary>
    internal async Task<Restore> OpenAsync(string name, byte[] backup, string passphrase)
    {
        (BackupHeader header, Dictionary<string, byte[]> files) =
            BackupArchive.Unpack(name, backup, headerOnly: false);
        if (header.Lock is not null)
        {
            var open = await vault.OpenerAsync(header.Lock, passphrase)
                ?? throw new InputException($"{name}: that is not this backup's passphrase. Nothing was changed.");
            foreach (string file in files.Keys.ToArray())
            {
                files[file] = await open(file, files[file]);
            }
        }

        return await Restore.PrepareAsync(BackupArchive.Checked(name, files), library, vault);
    }
}
