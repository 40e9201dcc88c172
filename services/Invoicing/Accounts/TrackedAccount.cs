using Billing.Invoicing.Accounts.PlanState;

namespace Billing.Invoicing.Accounts;

/// <summary>An account and its open plan years, with what one transaction has done to them so far.</summary>
internal sealed class TrackedAccount(Account account, IEnumerable<PlanYearSaga> years)
{
    private SortedList<string, PlanYearSaga> _years = new(years.ToDictionary(year => year.Id), StringComparer.Ordinal);

    public Account Account { get; private set; } = account;

    /// <summary>Oldest first.</summary>
    public IEnumerable<PlanYearSaga> OpenYears => _years.Values.Where(year => year.Open);

    public List<object> Events { get; private set; } = [];

    /// <summary>The years that changed, each with what it adds to its history.</summary>
    public Dictionary<string, IReadOnlyList<YearStepTaken>> Steps { get; private set; } = [];

    public List<Deadline> Deadlines { get; } = [];

    public PlanYearSaga YearOf(string id) => _years[id];

    /// <returns>Whether it was news.</returns>
    public bool Record(IAccountEvent happened)
    {
        if (!Account.IsNews(happened))
        {
            return false;
        }

        Account = Account.Apply(happened);
        Events.Add(happened);
        if (happened is MonthRecorded)
        {
            RefreshDelays();
        }

        return true;
    }

    public void RecordYear(PlanYearSaga year, IEnumerable<YearStepTaken> steps)
    {
        _years[year.Id] = year;
        Steps[year.Id] = [.. Steps.GetValueOrDefault(year.Id, []), .. steps];
    }

    /// <summary>For trying a bill out. Nothing done to the copy counts until it is adopted.</summary>
    public TrackedAccount CopyForTrial() => new(Account, _years.Values) { Events = [.. Events], Steps = new(Steps) };

    public void Adopt(TrackedAccount trial)
    {
        Account = trial.Account;
        _years = trial._years;
        Events = trial.Events;
        Steps = trial.Steps;
    }

    /// <summary>
    /// A year leaves the work list as soon as what it waits for arrives, and not only with the next bill.
    /// </summary>
    private void RefreshDelays()
    {
        foreach (var saga in OpenYears.ToList())
        {
            if (saga.Year.Delay?.FindChange(Account) is { } delay)
            {
                RecordYear(saga with { Year = saga.Year with { Delay = delay } }, steps: []);
            }
        }
    }
}
