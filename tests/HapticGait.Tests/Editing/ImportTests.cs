using System.Text;
using System.Text.Json.Nodes;
using HapticGait.Analysis.Profiles;
using HapticGait.Core.Feedback;
using HapticGait.Studio.Editing;

namespace HapticGait.Tests.Editing;

[TestClass]
public sealed class ImportTests
{
    private const string Mend = " Ask whoever made it for a corrected file; the fault is on line 1.";

    [TestMethod]
    [DataRow(
        """{"version":1,"rules":[{"kind":"phase","output":"motor1","from":"40%","to":"160%"}]}""",
        "Rule 1, To is “160%”, but a point lies between 0% and 100%." + Mend)]
    [DataRow(
        """{"version":1,"rules":[{"kind":"phase","output":"motor1","from":"0%","to":"9%","intensity":400}]}""",
        "Rule 1, Strength is 400, but it must be a whole number from 0 to 100." + Mend)]
    [DataRow("""{"version":1,"rules":[],"colour":1}""", "It has a setting that Studio does not know (Colour)." + Mend)]
    [DataRow("""{"version":1,"rules":{}}""", "Rules is not written as it must be." + Mend)]
    [DataRow("""{"version":2,"rules":[]}""", "A later release made it. Update Studio.")]
    [DataRow("""{"version":1,,}""", "It is damaged, or is not a goal." + Mend)]
    [DataRow("time_s,gyro_x_dps", "It is damaged, or is not a goal." + Mend)]
    public void ARefusalNamesTheFieldAsTheEditorDoes(string text, string reason) =>
        Assert.AreEqual($"a, b: c.json was not imported. {reason}", RefusalOf(text, "a, b: c.json"));

    [TestMethod]
    public void AFileThatIsTooLargeIsRefused() =>
        Assert.Contains("too large to be a goal", RefusalOf(new(' ', 100_000))!);

    [TestMethod]
    public void NoSlipInAShippedGoalShowsAKeyOrAPath()
    {
        HashSet<string> refusals = [];
        foreach (string name in ProfileFile.ShippedNames)
        {
            JsonNode root = JsonNode.Parse(ProfileFile.Shipped(name).Json)!;
            foreach (JsonObject table in TablesIn(root).ToArray())
            {
                foreach ((string key, JsonNode? sound) in table.ToArray())
                {
                    foreach (JsonNode? slip in new JsonNode?[] { -7, "odd", new JsonArray(), null })
                    {
                        TableEdits.Put(table, key, slip);
                        refusals.Add(RefusalOf(root.ToJsonString()) ?? "");
                    }

                    table[key] = sound;
                }
            }
        }

        Assert.IsGreaterThan(100, refusals.Count);
        string[] raw = [.. refusals.Where(text => text.IndexOfAny([.. "[]{}_\""]) >= 0 || text.Contains("JSON"))];
        Assert.IsEmpty(raw, string.Join('\n', raw));
    }

    private static IEnumerable<JsonObject> TablesIn(JsonNode? node) => node switch
    {
        JsonObject table => table.SelectMany(entry => TablesIn(entry.Value)).Prepend(table),
        JsonArray list => list.SelectMany(TablesIn),
        _ => [],
    };

    private static string? RefusalOf(string text, string name = "mine")
    {
        try
        {
            _ = ProfileFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), name);
            return null;
        }
        catch (ProfileException refusal)
        {
            return ImportRefusal.Of(name, refusal);
        }
    }
}
