using System.Runtime.CompilerServices;

namespace Billing.UnitTests.Pins;

/// <summary>
/// A file of <c>tests/Fixtures/Pins</c>: something that is stored or that other programs rely on, as text.
/// To change one on purpose, run its test with <c>WRITE_PINS=1</c>, and review the file's diff.
/// </summary>
internal sealed class Pin(string name, [CallerFilePath] string caller = "")
{
    private const string Rewrite = "WRITE_PINS";
    private const int MostLinesShown = 60;

    public string Text => File.ReadAllText(Location);

    public static bool IsRewriting => Environment.GetEnvironmentVariable(Rewrite) == "1";

    private string Location => Path.Combine(FolderAbove(caller), name);

    /// <summary>The lines must be the pinned ones, in any order.</summary>
    public void AssertSame(IEnumerable<string> lines)
    {
        var now = Sorted(lines);
        var pinned = Read(now);
        AssertNone(Changes(pinned, now));
    }

    /// <summary>Lines may be added, and none may go.</summary>
    public void AssertNoneLost(IEnumerable<string> lines)
    {
        var now = Sorted(lines);
        var pinned = Read(now);
        var anyLost = pinned.Except(now).Any();
        AssertNone(anyLost ? Changes(pinned, now) : []);
    }

    /// <summary>For a text whose lines mean nothing out of their place.</summary>
    /// <param name="facts">Turns such a text into lines that each say where they belong.</param>
    public void AssertSame(string text, Func<string, IEnumerable<string>> facts)
    {
        var pinned = string.Join('\n', Read(text.Split('\n')));
        AssertNone(Changes([.. facts(pinned)], [.. facts(text)]));
    }

    public static List<string> Changes(IReadOnlyList<string> pinned, IReadOnlyList<string> now) =>
        [.. pinned.Except(now).Select(line => $"- {line}"), .. now.Except(pinned).Select(line => $"+ {line}")];

    private static string[] Sorted(IEnumerable<string> lines) => [.. lines.Distinct().Order(StringComparer.Ordinal)];

    private static string FolderAbove(string path)
    {
        var parent = Path.GetDirectoryName(path) ?? throw new DirectoryNotFoundException("There is no Fixtures/Pins.");
        var folder = Path.Combine(parent, "Fixtures", "Pins");
        return Directory.Exists(folder) ? folder : FolderAbove(parent);
    }

    private string[] Read(string[] now)
    {
        if (IsRewriting)
        {
            File.WriteAllText(Location, string.Join('\n', now) + '\n');
        }

        return File.ReadAllLines(Location);
    }

    private void AssertNone(List<string> changes)
    {
        var shown = changes.GroupBy(change => change[0]).SelectMany(sameSign => sameSign.Take(MostLinesShown));
        Assert.True(
            changes.Count == 0,
            $"""
            {changes.Count} lines are lost from (-) or added to (+) tests/Fixtures/Pins/{name}.
            Stored data or other programs rely on it. If the change is meant, run this test with {Rewrite}=1.
            {string.Join('\n', shown)}
            """
        );
    }
}
