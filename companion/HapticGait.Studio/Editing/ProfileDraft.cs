using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;

namespace HapticGait.Studio.Editing;

/// <summary>A profile as it is being edited, with the verdict of the wearable's own validator.</summary>
public sealed class ProfileDraft
{
    private static readonly JsonSerializerOptions Plain =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
    private static readonly JsonSerializerOptions Indented = new(Plain) { WriteIndented = true };

    private static readonly JsonNode UsualCourse = JsonNode.Parse("""
        [{"name": "Baseline", "condition": "baseline", "strides": 20},
         {"name": "Feedback", "condition": "feedback", "seconds": 180},
         {"name": "Retention", "condition": "retention", "strides": 20}]
        """)!;

    private readonly JsonObject _origin;
    private readonly JsonObject _json;

    /// <param name="origin">The goal that it begins as.</param>
    /// <param name="json">The <see cref="Json"/> of an earlier draft of that goal, to go on from.</param>
    public ProfileDraft(ProfileFile origin, string? json = null)
    {
        (Origin, Valid) = (origin, origin);
        _origin = JsonNode.Parse(origin.Json)!.AsObject();
        _json = JsonNode.Parse(json ?? origin.Json)!.AsObject();
        Validate();
    }

    /// <summary>The goal that it began as.</summary>
    public ProfileFile Origin { get; }

    /// <summary>The last form of it that the validator accepted.</summary>
    public ProfileFile Valid { get; private set; }

    /// <summary>Whether <see cref="Valid"/> is its present form. It may have a <see cref="Problem"/> even so.</summary>
    public bool IsValid { get; private set; }

    /// <summary>Why the present form is refused, and where.</summary>
    public Problem? Problem { get; private set; }

    /// <summary>How many edits it has had.</summary>
    public int Version { get; private set; }

    /// <summary>Whether it differs from its origin by more than <see cref="HasUsualCourse"/>.</summary>
    public bool IsEdited { get; private set; }

    /// <summary>Its present form, valid or not.</summary>
    public string Json => _json.ToJsonString(Plain);

    public Field Root => new("", new("profile", Schema.Profile, true, true), _json, _ => { });

    /// <summary>A study's key knows a participant's profile by its hash, so any change would spoil it.</summary>
    public bool IsBlinded => Origin.Profile.IsBlinded;

    public bool HasBlocks => _json["blocks"] is JsonArray { Count: > 0 };

    /// <summary>Whether its blocks are those that <see cref="SetCourse"/> gives a goal that has none.</summary>
    public bool HasUsualCourse => JsonNode.DeepEquals(_json["blocks"], UsualCourse);

    public static ProfileDraft Blank() => new(ProfileFile.Parse("""
        {"version": 1, "name": "My own cue", "perception": {"least_pct": 125, "full_pct": 250},
         "rules": [{"kind": "phase", "output": "motor1", "from": "40%", "to": "60%"}]}
        """));

    /// <summary>The file to save. It reads back with the same hash.</summary>
    public byte[] ToFile() => Encoding.UTF8.GetBytes(
        JsonNode.Parse(Valid.Json)!.ToJsonString(Indented) is string text
            && Encoding.UTF8.GetByteCount(text) < ProfileFile.MostBytes
            ? text + "\n"
            : Valid.Json);

    /// <summary>Its last valid form under a name.</summary>
    public ProfileFile Named(string name)
    {
        JsonNode json = JsonNode.Parse(Valid.Json)!;
        json["name"] = name;
        return ProfileFile.Parse(json.ToJsonString(Plain));
    }

    public void Edit(Action change)
    {
        change();
        Version++;
        MatchDescription();
        Validate();
    }

    /// <summary>Moves either end of a rule's window. Where the two ends would meet, it stays as it was.</summary>
    public void MoveWindow(int rule, string? from, string? to)
    {
        // The drawing shows the last valid form, whose rules may since have been removed or changed in kind.
        if (!IsValid && (_json["rules"]!.AsArray().Count != Valid.Profile.Rules.Length
            || (Problem!.Place != $"rules[{rule}].from" && Problem.Place != $"rules[{rule}].to")))
        {
            return;
        }

        Window before = Valid.Profile.Rules[rule].Window!;
        Put(from ?? before.From.Text, to ?? before.To.Text);
        if (!IsValid)
        {
            Put(before.From.Text, before.To.Text);
        }

        void Put(string start, string end) =>
            Edit(() => (_json["rules"]![rule]!["from"], _json["rules"]![rule]!["to"]) = (start, end));
    }

    /// <summary>
    /// Sets its blocks aside, or brings them back. A goal that had none gets a walk before and after.
    /// </summary>
    public void SetCourse(bool on) => Edit(() =>
    {
        if (HasBlocks)
        {
            SetAside.Keep(_json, "course", ["blocks"]);
        }

        _json.Remove("blocks");
        if (on)
        {
            SetAside.Restore(_json, "course");
            _json.TryAdd("blocks", UsualCourse.DeepClone());
        }
    });

    private bool DiffersBut(params string[] keys) => _json.Concat(_origin).Select(entry => entry.Key).Except(keys)
        .Any(key => !JsonNode.DeepEquals(OwnValue(_json, key), OwnValue(_origin, key)));

    private static JsonNode? OwnValue(JsonObject profile, string key) =>
        JsonNode.DeepEquals(profile[key], UsualCourse) ? null : profile[key];

    /// <summary>
    /// A shipped goal's description is true only of that goal as it is. The user's own is left alone.
    /// </summary>
    private void MatchDescription()
    {
        string shipped = Origin.Profile.Description;
        if (Shelves.IsShippedDescription(shipped) && ((string?)_json["description"] ?? shipped) == shipped)
        {
            TableEdits.Put(_json, "description", DiffersBut("name", "description") ? null : shipped);
        }
    }

    private void Validate()
    {
        IsEdited = DiffersBut();
        try
        {
            (Valid, IsValid) = (Json == Origin.Json ? Origin : ProfileFile.Parse(Json), true);
            Problem = FieldProblems.Implausible(Root["rules"]);
        }
        catch (ProfileException refusal)
        {
            (Problem, IsValid) = (FieldProblems.Of(Root, refusal), false);
        }
    }
}
