using System.Text;
using System.Text.Json;
using HapticGait.Analysis;
using HapticGait.Analysis.Logs;
using HapticGait.Core.Logging;
using HapticGait.Studio.Platform;
using HapticGait.Studio.Storage;
using Microsoft.JSInterop;

namespace HapticGait.Studio.Walking;

/// <summary>
/// The log of a walk under way that exists only in this page: a phone's, or a virtual board's. It goes to the vault
/// piece by piece, so it takes no memory, and a page that was closed in a walk finds it when it next opens.
/// </summary>
internal sealed class KeptLog
{
    private const string Folder = "walking/", ClaimFile = "claim", RecordingFile = "recording", Pieces = "log/";

    private readonly Vault _vault;
    private readonly string _folder;
    private readonly List<byte> _unsaved = [];
    private readonly List<(string Name, byte[]? Content)> _unsavedLabels = [];
    private Task _saving = Task.CompletedTask;
    private int _pieces;
    private bool _hasNews;

    /// <param name="vault">Where it is kept.</param>
    /// <param name="claim">Whose walk it is, if that is known.</param>
    /// <param name="replayOf">The <see cref="ReplayedRecording"/>, if a virtual board makes it.</param>
    public KeptLog(Vault vault, Claim? claim, string? replayOf = null)
    {
        (_vault, _folder) = (vault, $"{Folder}{Guid.NewGuid():N}/");
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(claim!, StorageJson.Default.Claim);
        _unsavedLabels.Add((_folder + ClaimFile, json));
        if (replayOf is not null)
        {
            _unsavedLabels.Add((_folder + RecordingFile, Encoding.UTF8.GetBytes(replayOf)));
        }
    }

    /// <summary>Why the last piece could not be saved. It then waits in memory for the next try.</summary>
    public string? Trouble { get; private set; }

    /// <summary>Whether a file of the vault is a piece of a walk, which no backup holds.</summary>
    public static bool Owns(string name) => name.StartsWith(Folder, StringComparison.Ordinal);

    /// <summary>Stores each log that was left behind, and shows the last.</summary>
    public static async Task RecoverAsync(Vault vault, Library library, Shell shell)
    {
        foreach (string folder in (await NamesAsync(vault, Folder))
            .Select(name => name[..(name.IndexOf('/', Folder.Length) + 1)]).Distinct())
        {
            try
            {
                if (await StoreAsync(vault, library, folder) is StoredSession stored)
                {
                    shell.Go($"session={library.WalkOf(stored).Id}");
                    shell.Say("This walk was cut short. All but its last few seconds were kept.");
                }

                await DeleteAsync(vault, folder);
            }
            catch (Exception error) when (error is JSException or InputException or JsonException)
            {
                shell.Warn($"A walk that was cut short cannot be stored yet. {Shell.Explain(error)}");
            }
        }
    }

    public void Add(byte[] bytes)
    {
        _unsaved.AddRange(bytes);
        _hasNews = true;
    }

    /// <summary>Begins to save what was added, if anything was. It does not wait, and does not throw.</summary>
    public void Save()
    {
        if (_hasNews && _saving.IsCompleted)
        {
            _saving = SaveAsync();
        }
    }

    public async Task<byte[]> ReadAsync()
    {
        await _saving;
        return Join([.. await _vault.ReadFolderAsync(_folder + Pieces), [.. _unsaved]]);
    }

    public async Task DeleteAsync()
    {
        await _saving;
        await DeleteAsync(_vault, _folder);
    }

    private static async Task<StoredSession?> StoreAsync(Vault vault, Library library, string folder)
    {
        byte[] log = Join(await vault.ReadFolderAsync(folder + Pieces));
        if (Block.SizeAt(log, 0, SessionLog.Crc) == 0)
        {
            return null;
        }

        Claim? claim = JsonSerializer.Deserialize(await vault.ReadAsync(folder + ClaimFile), StorageJson.Default.Claim);
        return await library.Filing.StoreAsync(
            "The walk that was cut short",
            await vault.ReadAsync(folder + RecordingFile) is byte[] recording
                ? VirtualMark.AddTo(log, Encoding.UTF8.GetString(recording))
                : log,
            claim);
    }

    private static byte[] Join(byte[][] pieces)
    {
        using MemoryStream whole = new(pieces.Sum(piece => piece.Length));
        Array.ForEach(pieces, piece => whole.Write(piece));
        return whole.GetBuffer();
    }

    private static async Task<string[]> NamesAsync(Vault vault, string folder) =>
        [.. (await vault.NamesAsync()).Where(name => name.StartsWith(folder, StringComparison.Ordinal))];

    private static async Task DeleteAsync(Vault vault, string folder) =>
        await vault.WriteAsync([.. (await NamesAsync(vault, folder)).Select(name => (name, (byte[]?)null))]);

    private async Task SaveAsync()
    {
        try
        {
            while (_hasNews)
            {
                _hasNews = false;
                byte[] piece = [.. _unsaved];
                await _vault.WriteAsync([.. _unsavedLabels, ($"{_folder}{Pieces}{_pieces:000000}", piece)]);
                _unsaved.RemoveRange(0, piece.Length);
                _unsavedLabels.Clear();
                (_pieces, Trouble) = (_pieces + 1, null);
            }
        }
        catch (JSException error)
        {
            Trouble = Shell.Explain(error);
        }
    }
}
