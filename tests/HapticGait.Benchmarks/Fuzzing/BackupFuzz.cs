using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using HapticGait.Analysis;
using HapticGait.Analysis.History;
using HapticGait.Studio.Storage;

namespace HapticGait.Benchmarks.Fuzzing;

/// <summary>
/// Changes the records, logs and bytes of Studio's backups, and restores each into an empty store or beside its
/// original. What is let in must load at the next start. Only a browser decrypts, so none is encrypted.
/// </summary>
internal sealed class BackupFuzz
{
    private const string Name = "synthetic.zip";

    private static readonly string[] Odd =
    [
        "null", "true", "[]", "{}", "[null]", "[0]", "{\"a\":null}", "1e999", "1e30", "-0.5", "\"\"", "\"{}\"",
        "\"null\"", "\"P-99999999999\"", "\"P-2147483647\"", "\"0001-01-01T00:00:00\"", "\"9999-12-31T23:59:59\"",
    ];

    private readonly Dictionary<string, byte[]>[] _seeds =
    [
        .. ((string[])["synthetic-v1-backup.zip", "synthetic-0.2.0-backup.zip"]).Select(name =>
            BackupArchive.Unpack(name, File.ReadAllBytes($"{FuzzCommand.Fixtures}/{name}"), headerOnly: false).Files),
    ];

    public bool Run(Mutator mutator) => RunAsync(mutator).GetAwaiter().GetResult();

    private static byte[] Zipped(Dictionary<string, byte[]> files)
    {
        using MemoryStream bytes = new();
        using (ZipArchive zip = new(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            byte[] header = Encoding.UTF8.GetBytes($"{{\"version\":1,\"files\":{files.Count}}}");
            foreach ((string name, byte[] content) in files.Prepend(new(BackupArchive.HeaderFile, header)))
            {
                ZipArchiveEntry entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>A value may also be another record's, so that records point at each other wrongly.</summary>
    private static byte[] Changed(byte[] json, JsonNode?[] values, Mutator mutator)
    {
        JsonNode? record = JsonNode.Parse(json);
        if (ProfileFuzz.Tables(record).Where(table => table.Count > 0).ToArray() is not [_, ..] tables)
        {
            return Encoding.UTF8.GetBytes(mutator.Pick(Odd));
        }

        JsonObject table = mutator.Pick(tables);
        string key = table.GetAt(mutator.Below(table.Count)).Key;
        mutator.Pick<Action>(
            () => table.Remove(key),
            () => table[key] = mutator.Number(1),
            () => table[key] = JsonNode.Parse(mutator.Pick(Odd)),
            () => table[key] = mutator.Pick(values)?.DeepClone(),
            () => table[key] = table[key] is JsonValue value && value.TryGetValue(out string? text) && text is ['{', ..]
                ? Encoding.UTF8.GetString(Changed(Encoding.UTF8.GetBytes(text), values, mutator))
                : null)();
        return Encoding.UTF8.GetBytes(record!.ToJsonString());
    }

    private static byte[] Mutant(Dictionary<string, byte[]> seed, Mutator mutator)
    {
        Dictionary<string, byte[]> files = new(seed);
        string[] records = [.. seed.Keys.Where(name => name.EndsWith(".json", StringComparison.Ordinal))];
        JsonNode?[] values = [.. records.SelectMany(name => ProfileFuzz.Tables(JsonNode.Parse(seed[name])))
            .SelectMany(table => table.Select(member => member.Value))];
        mutator.Repeat(() =>
        {
            string name = mutator.Pick(records);
            files[name] = Changed(files[name], values, mutator);
        });

        string any = mutator.Pick<string>([.. seed.Keys]);
        switch (mutator.Below(8))
        {
            case 0:
                files.Remove(any);
                break;
            case 1:
                files[any] = mutator.Bytes(files[any]);
                break;
            case 2:
                // The archive's directory is at its end.
                byte[] zip = Zipped(seed);
                return [.. zip[..^800], .. mutator.Bytes(zip[^800..])];
        }

        return Zipped(files);
    }

    private async Task<bool> RunAsync(Mutator mutator)
    {
        Dictionary<string, byte[]> seed = mutator.Pick(_seeds);
        MemoryVault vault = new(mutator.OneIn(2) ? [] : new(seed));
        Library library = new(vault);
        await library.LoadAsync();
        try
        {
            MemoryVault backup =
                BackupArchive.Checked(Name, BackupArchive.Unpack(Name, Mutant(seed, mutator), headerOnly: false).Files);
            Restore restore = await Restore.PrepareAsync(backup, library, vault);
            while (restore.Plan.Clashes.FirstOrDefault(clash => restore.AnswerTo(clash) is null) is Clash open)
            {
                restore.Answer(open, mutator.OneIn(2));
            }

            await restore.CommitAsync();
        }
        catch (InputException)
        {
            return false;
        }

        await library.LoadAsync();
        foreach (StoredSession walk in library.Sessions)
        {
            VisitDigest.FromJson(walk.Digest)?.ToJson();
            _ = library.LegsOf(walk).Select(leg => leg.Name).ToArray();
        }

        return true;
    }
}
