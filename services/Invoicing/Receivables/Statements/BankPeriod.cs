using static Billing.Invoicing.Receivables.BankMovements.Sighting;

namespace Billing.Invoicing.Receivables.Statements;

/// <summary>What the stored movements of one account and day come to.</summary>
/// <param name="Account">Null for those whose file names none, which count as the company's.</param>
/// <param name="InDoubt">In and out together, of those that wait since they may be duplicates.</param>
internal sealed record DaySums(
    string? Account,
    LocalDate Day,
    decimal Allocated,
    decimal Waiting,
    decimal SetAside,
    decimal InDoubt
);

/// <summary>The bank's balances for an account and a period, against where the money of those days is.</summary>
/// <param name="Statement">The id of the period's last statement.</param>
/// <param name="Own">Whether the account is the company's.</param>
/// <param name="Difference">The change in the bank's balance, less what is allocated, waiting and set aside.</param>
internal sealed record Reconciliation(
    string Statement,
    string Account,
    bool Own,
    LocalDate From,
    LocalDate To,
    decimal Opening,
    decimal Closing,
    decimal Allocated,
    decimal Waiting,
    decimal SetAside,
    decimal Difference
)
{
    /// <summary>
    /// Set for a difference that neither the statement's own fault nor a question to the office explains.
    /// </summary>
    public string? Problem { get; init; }

    /// <summary>Whether the office has settled that problem.</summary>
    public bool Settled { get; init; }
}

/// <summary>
/// Whole days of one account, between two of the bank's balances. It is one statement, or several that share a day.
/// </summary>
/// <param name="Net">Of the movements that its statements list.</param>
internal sealed record BankPeriod(StoredStatement Last, LocalDate From, decimal Opening, decimal Closing, decimal Net)
{
    // With two decimals, so that it is written as money.
    private const decimal Nothing = 0.00m;

    public string Account => Last.Reported.Account;

    public LocalDate To => Last.Reported.To;

    /// <param name="ordered">One account's statements.</param>
    public static List<BankPeriod> Join(IEnumerable<StoredStatement> ordered)
    {
        List<BankPeriod> periods = [];
        Dictionary<string, int> latestOfSeries = [];
        foreach (var stored in ordered)
        {
            if (stored.Reported is not { Opening: { } opening, Closing: { } closing } statement)
            {
                continue;
            }

            if (latestOfSeries.TryGetValue(statement.Series, out var index) && periods[index].GoesOnWith(stored))
            {
                periods[index] = periods[index] with
                {
                    Last = stored,
                    Closing = closing,
                    Net = periods[index].Net + statement.Net,
                };
            }
            else
            {
                latestOfSeries[statement.Series] = periods.Count;
                periods.Add(new BankPeriod(stored, statement.From, opening, closing, statement.Net));
            }
        }

        return periods;
    }

    public Reconciliation Reconcile(IEnumerable<DaySums> sums, OwnAccount own)
    {
        var isOwn = own.Is(Account);
        var days = sums.Where(day => From <= day.Day && day.Day <= To && IsOfAccount(day)).ToList();
        var allocated = days.Sum(day => day.Allocated) + Nothing;
        var waiting = days.Sum(day => day.Waiting) + Nothing;
        var setAside = days.Sum(day => day.SetAside) + Nothing;

        var problem = FindProblem(allocated + waiting + setAside, days.Sum(day => day.InDoubt));
        var difference = Closing - Opening - allocated - waiting - setAside;
        return new Reconciliation(
            Last.Id,
            Account,
            isOwn,
            From,
            To,
            Opening,
            Closing,
            allocated,
            waiting,
            setAside,
            difference
        )
        {
            Problem = problem,
            Settled = problem is not null && Last.Settled.Contains(problem),
        };

        bool IsOfAccount(DaySums day) => day.Account is null ? isOwn : day.Account == Account;
    }

    private bool GoesOnWith(StoredStatement next) => next.Reported.From == To && next.Reported.Opening == Closing;

    /// <summary>
    /// A statement that does not add up is reported for that, so it is enough to agree with its movements.
    /// </summary>
    private string? FindProblem(decimal stored, decimal inDoubt)
    {
        var change = Closing - Opening;
        var agrees = Math.Abs(change - stored) <= inDoubt || Math.Abs(Net - stored) <= inDoubt;
        return agrees
            ? null
            : $"the bank's balance changed by {FormatAmount(change)}"
                + $", but the movements of those days come to {FormatAmount(stored)}";
    }
}
