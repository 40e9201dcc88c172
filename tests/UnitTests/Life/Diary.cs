namespace Billing.UnitTests.Life;

/// <summary>What is planned for each day of a story, and the tale of what has happened so far.</summary>
internal sealed class Diary
{
    private readonly SortedDictionary<LocalDate, List<Action<PodOffice>>> _planned = [];
    private readonly List<string> _tale = [];

    public LocalDate LastDay => _planned.Keys.Last();

    public HashSet<Happening> Reached { get; } = [];

    public IReadOnlyList<string> Tale => _tale;

    /// <summary>Events of one day happen in the order in which they were planned.</summary>
    public void Plan(LocalDate day, Action<PodOffice> happen)
    {
        _planned.TryAdd(day, []);
        _planned[day].Add(happen);
    }

    public IEnumerable<Action<PodOffice>> PlannedFor(LocalDate day) => _planned.GetValueOrDefault(day) ?? [];

    public void Tell(LocalDate day, string what, params IEnumerable<Happening> kinds)
    {
        _tale.Add($"{day.Iso()}  {what}");
        Reached.UnionWith(kinds);
    }
}
