namespace Billing.UnitTests.MoneyYear;

/// <summary>What is planned for each day of a simulated year, and each customer's story so far.</summary>
internal sealed class YearDiary
{
    private readonly Dictionary<LocalDate, Queue<Func<Task>>> _planned = [];
    private readonly List<(string Customer, string Line)> _stories = [];

    public LocalDate Today { get; private set; }

    public bool HasPlans => _planned.Count > 0;

    public HashSet<MoneyHappening> Reached { get; } = [];

    public void Plan(LocalDate day, Func<Task> happen)
    {
        _planned.TryAdd(day, []);
        _planned[day].Enqueue(happen);
    }

    public void Plan(LocalDate day, Action happen) => Plan(day, () =>
        {
            happen();
            return Task.CompletedTask;
        });

    /// <summary>Does what was planned for the day, in the order of planning.</summary>
    public async Task Live(LocalDate day)
    {
        Today = day;
        while (_planned.GetValueOrDefault(day, []).TryDequeue(out var happen))
        {
            await happen();
        }

        _planned.Remove(day);
    }

    public void Tell(string customer, string what, params IEnumerable<MoneyHappening> kinds)
    {
        _stories.Add((customer, $"{Today.Iso()}  {what}"));
        Reached.UnionWith(kinds);
    }

    public IEnumerable<string> ListStory(string customer) =>
        _stories.Where(told => told.Customer == customer).Select(told => told.Line);
}
