using System.Text.Json;
using System.Text.Json.Serialization;
using HapticGait.Studio.Platform;
using HapticGait.Studio.Storage;
using Microsoft.JSInterop;

namespace HapticGait.Studio.Editing;

/// <summary>Keeps the set-up and each walk's unsaved labels in the vault, so that a reload loses none.</summary>
internal sealed partial class UnsavedForms(IVault vault, VisitPlan plan, Library library)
{
    /// <summary>No backup holds it.</summary>
    public const string File = "unsaved-forms.json";

    private Dictionary<string, UnsavedFiling> _filings = [];
    private (SetUp SetUp, ProfileDraft? Draft, int? Version)? _kept;
    private bool _isLoaded;

    private SetUp Shown =>
        new(plan.PersonId, plan.PersonId == VisitPlan.NewPerson ? plan.NewName : null, plan.Form.Entries);

    /// <summary>It follows <see cref="UnsavedGoal.LoadAsync"/>, whose goal it may choose again.</summary>
    /// <param name="wasReloaded">If not, this is another visit, and may be another person's.</param>
    public async Task LoadAsync(bool wasReloaded)
    {
        Forms? forms = await vault.ReadAsync(File) is byte[] bytes
            ? JsonSerializer.Deserialize(bytes, FormsJson.Default.Forms)
            : null;
        (_filings, _isLoaded) = (forms?.Filings ?? [], true);
        _kept = forms is null ? (Shown, plan.Draft, plan.Draft?.Version) : null;
        if (forms is { SetUp.Visit: not null } && wasReloaded)
        {
            Show(forms);
        }

        await KeepAsync();
    }

    /// <summary>What has been entered for a walk; null if that is what is stored.</summary>
    public FilingEntries? EntriesOf(StoredSession session) =>
        _filings.GetValueOrDefault(KeyOf(session)) is { } kept ? Renewed(kept, session)?.Entered : null;

    /// <summary>With null, forgets what was entered for the walk.</summary>
    public Task KeepAsync(StoredSession session, FilingEntries? entered)
    {
        _filings.Remove(KeyOf(session));
        if (entered is not null)
        {
            _filings[KeyOf(session)] = new(entered, FilingEntries.Of(session, library, entered.PersonId));
        }

        _kept = null;
        return KeepAsync();
    }

    /// <summary>Writes only if something has changed. It holds nothing of a deleted person or walk.</summary>
    public async Task KeepAsync()
    {
        if (!_isLoaded)
        {
            return;
        }

        plan.ForgetIfGone();
        foreach ((string key, UnsavedFiling kept) in _filings.ToArray())
        {
            StoredSession? session = library.Catalog.Sessions.Values.FirstOrDefault(one => OriginOf(one) == key);
            UnsavedFiling? now = session is null ? null : Renewed(kept, session);
            _kept = now == kept ? _kept : null;
            _filings.Remove(key);
            if (now is not null)
            {
                _filings[KeyOf(session!)] = now;
            }
        }

        // An edited draft is UnsavedGoal's to keep. A second copy could be one letter behind it at a reload.
        (SetUp setUp, ProfileDraft? draft) = (Shown, plan.Draft);
        ProfileDraft? unedited = draft is { IsEdited: false } ? draft : null;
        if (_kept == (setUp, draft, unedited?.Version))
        {
            return;
        }

        _kept = (setUp, draft, unedited?.Version);
        Forms forms = new(setUp, draft?.Origin.Json, unedited?.Json, _filings);
        try
        {
            await vault.WriteAsync((File, JsonSerializer.SerializeToUtf8Bytes(forms, FormsJson.Default.Forms)));
        }
        catch (JSException)
        {
            // A full disk must not raise an error at each letter. Saving the form, or starting the walk, tells of it.
        }
    }

    /// <summary>A fuller copy of a log gives its session another id, but the same origin.</summary>
    private static string OriginOf(StoredSession session) => session.Origin ?? session.Id;

    private string KeyOf(StoredSession session) =>
        library.LegsOf(session).Select(OriginOf).FirstOrDefault(_filings.ContainsKey) ?? OriginOf(session);

    /// <summary>
    /// Where the walk or its person has changed since, the entries would undo that, so only the note is kept.
    /// </summary>
    private UnsavedFiling? Renewed(UnsavedFiling kept, StoredSession session)
    {
        (FilingEntries entered, FilingEntries stored) = (kept.Entered, FilingEntries.Of(session, library));
        bool isGone = entered.PersonId is not ("" or VisitPlan.NewPerson) && library.PersonOf(entered.PersonId) is null;
        if (isGone || kept.Stored != FilingEntries.Of(session, library, entered.PersonId))
        {
            kept = new(entered.Note == kept.Stored.Note ? stored : stored with { Note = entered.Note }, stored);
        }

        return kept.Entered with { Note = kept.Entered.Note.Trim() } == stored ? null : kept;
    }

    private void Show(Forms forms)
    {
        SetUp setUp = forms.SetUp;
        if (setUp.PersonId is not ("" or VisitPlan.NewPerson) && library.PersonOf(setUp.PersonId) is null)
        {
            return;
        }

        ProfileDraft? unsaved = plan.Unsaved;
        (plan.PersonId, plan.NewName) = (setUp.PersonId, setUp.NewName!);
        plan.Form.Entries = setUp.Visit;
        if (GoalShelf.ProfileOrNull(forms.Goal) is { } goal)
        {
            plan.Resume(forms.Draft is null && unsaved?.Origin.Hash == goal.Hash ? unsaved : new(goal, forms.Draft));
        }
    }

    private sealed record SetUp(string PersonId, string? NewName, VisitEntries Visit);

    /// <summary>What was entered, and what was stored at that moment.</summary>
    private sealed record UnsavedFiling(FilingEntries Entered, FilingEntries Stored);

    /// <summary>
    /// <c>Goal</c> is the chosen goal's JSON, and <c>Draft</c> its present form unless that is edited.
    /// </summary>
    private sealed record Forms(SetUp SetUp, string? Goal, string? Draft, Dictionary<string, UnsavedFiling> Filings);

    [JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
    [JsonSerializable(typeof(Forms))]
    private sealed partial class FormsJson : JsonSerializerContext;
}
