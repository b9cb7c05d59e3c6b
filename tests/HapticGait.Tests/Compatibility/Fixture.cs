namespace HapticGait.Tests.Compatibility;

/// <summary>
/// Files as each release wrote them. They never change: a test here that fails means that a promise is broken.
/// </summary>
internal static class Fixture
{
    public static string PathOf(string name) => Repository.PathOf("tests", "HapticGait.Tests", "Compatibility", name);
}
