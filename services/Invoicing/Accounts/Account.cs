using System.Text.Json.Serialization;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Accounts;

/// <summary>What a supply was rated and what it was billed. A bill is the difference between the two.</summary>
internal sealed partial record Account(string Id) : IDocument
{
    // No month's run is later than this day.
    private const int LatestRunDay = 28;

    public static string StreamPrefix => "account";

    /// <summary>Null if a rating arrived before the supply did.</summary>
    public Supply? Supply { get; init; }

    public Customer? Customer { get; init; }

    /// <summary>The supply's revision when it was signed.</summary>
    public int SignedAt { get; init; }

    public LocalDate? SignedOn { get; init; }

    public Takeover? Takeover { get; init; }

    /// <summary>The one-off items entered on the contract, billed or not.</summary>
    public IReadOnlyList<OneOff> Items { get; init; } = [];

    /// <summary>The one-off items that invoicing itself has added, billed or not.</summary>
    public IReadOnlyList<OneOff> Raised { get; init; } = [];

    public IReadOnlyList<BilledItem> BilledItems { get; init; } = [];

    public IReadOnlyList<Waiver> Waivers { get; init; } = [];

    public HeldDeposit? Deposit { get; init; }

    /// <summary>The latest estimate of the plan's years, or quote for a deposit, that a bill asked for.</summary>
    public Outlook? Outlook { get; init; }

    /// <summary>The monthly run's day, as it was set when <see cref="Outlook"/> came.</summary>
    public int? RunDayOfMonth { get; init; }

    /// <summary>The past days that each entry of a first or last day has touched, oldest entry first.</summary>
    public IReadOnlyList<BackdatedDays> Backdated { get; init; } = [];

    [JsonConverter(typeof(PackedMonths))]
    public IReadOnlyList<AccountMonth> Months { get; init; } = [];

    /// <summary>Carried to the next bill. It is negative only for a debt that another system handed over.</summary>
    public decimal Credit { get; init; }

    /// <summary>What its credit has paid of bills since the latest one. The next bill tells of it.</summary>
    public IReadOnlyList<CreditSetOff> SetOffs { get; init; } = [];

    /// <summary>What is left of earlier bills and is too small to chase. The next bill asks for it.</summary>
    public IReadOnlyList<CarriedAmount> ToCarry { get; init; } = [];

    /// <summary>The last day of supply that a closing bill has settled.</summary>
    public LocalDate? ClosedAt { get; init; }

    /// <summary>The day after an end that was taken back, until the next bill.</summary>
    public LocalDate? ResumedOn { get; init; }

    /// <summary>Kept until a bill or a choice builds on the corrected plan.</summary>
    public PlanSetAside? SetAside { get; init; }

    /// <summary>Null if the supply was never on an instalment plan.</summary>
    public PlanLedger? Plan { get; init; }

    /// <summary>How many plan years, each a saga, it has had.</summary>
    public int PlanYears { get; init; }

    /// <summary>The latest bill that is no credit note.</summary>
    public BillRef? LastBill { get; init; }

    /// <summary>The numbers of its cancelled bills.</summary>
    public IReadOnlyList<string> Cancelled { get; init; } = [];

    /// <summary>The latest mandate that a bank or the office has stopped.</summary>
    public MandateStopped? Stopped { get; init; }

    public Hold? Hold { get; init; }

    /// <summary>The key of the draft that an operator has let through the review.</summary>
    public string? ReleasedDraft { get; init; }

    /// <summary>Something has changed since the bill was held, so it is worth another try.</summary>
    public bool Retry { get; init; }

    public bool Held => Hold is not null;

    /// <summary>A run has closed its months or asked for an outlook, and rating's answer is on its way.</summary>
    public bool Awaited => Hold is { } hold && (AwaitsRating(hold) || AwaitsOutlook(hold));

    /// <summary>It is held, and has an item whose rate may be what it waits for.</summary>
    public bool AwaitsRates => Held && (Deposit is not null || UnbilledItems.Any());

    public decimal? ForecastBalance => Forecast.Calculate(this)?.Balance;

    public string? TaxCode => Customer?.TaxCode;

    public string? VatNumber => Customer?.VatNumber;

    /// <summary>Whose supply it is now. Null until the supply has arrived.</summary>
    public string? CustomerId =>
        Customer is null ? null : Customer.Id ?? CustomerIds.ForEarlierSupply(TaxCode, VatNumber);

    /// <summary>For code that is reached only once the supply has arrived.</summary>
    internal Supply RequiredSupply => Supply ?? throw Lacks("supply");

    /// <summary>The customer arrives with the supply.</summary>
    internal Customer RequiredCustomer => Customer ?? throw Lacks("customer");

    internal decimal CreditForNextBill => Credit - ToCarry.Sum(carried => carried.Amount);

    internal PlanLedger RequiredPlan => Plan ?? throw Lacks("plan");

    internal Hold RequiredHold => Hold ?? throw Lacks("held bill");

    /// <summary>It has had a closing bill, and its end has not been put off since, or else it is voided.</summary>
    internal bool HasStayedClosed => IsCredited || (ClosedAt is { } closedAt && (Supply?.End ?? closedAt) <= closedAt);

    internal IEnumerable<AccountMonth> BilledPlanMonths =>
        Months.Where(month => month.Billed is not null && IsOnPlan(month.Month));

    /// <summary>Billed months whose readings no longer make sense.</summary>
    internal IEnumerable<AccountMonth> DisputedMonths =>
        Months.Where(month => month is { Billed: not null, MeterProblem: true });

    /// <summary>
    /// Billed months that have been rated again since. While one is disputed there are none: a wrong reading that adds
    /// to one month takes from the next, and billing only the first would charge the same energy twice.
    /// </summary>
    internal IEnumerable<AccountMonth> ChangedMonths =>
        DisputedMonths.Any() ? [] : Months.Where(month => month.IsRatedAgain);

    /// <summary>
    /// New terms change prices, not how the customer pays: a plan runs on under them, with their figures if they have a
    /// plan of its kind.
    /// </summary>
    public Plan? PlanOf(IReadOnlyDictionary<OfferRef, Offer> offers, LocalDate day)
    {
        var termsSoFar = RequiredSupply.Terms.Where((terms, position) => position == 0 || terms.From <= day);
        var plans = termsSoFar.Select(terms => offers[terms.Offer].Plan).OfType<Plan>().ToList();
        return plans.FindLast(plan => plan.Kind == plans[0].Kind);
    }

    /// <summary>
    /// The day of a month's run. An outlook that was stored without the run's day goes by the day of its own bill.
    /// </summary>
    public LocalDate RunDayIn(YearMonth month) =>
        month.OnDayOfMonth(RunDayOfMonth ?? Math.Min(Outlook?.On.Day ?? LatestRunDay, LatestRunDay));

    public bool IsOnPlan(YearMonth month) => Plan?.Covers(month) == true;

    /// <summary>The month's rating, unless there is none, or it is for other days than the contract now has.</summary>
    public AccountMonth? CurrentMonth(YearMonth month) =>
        FindMonth(month) is { } known && known.Days == Supply?.DaysIn(month) ? known : null;

    private AccountMonth? FindMonth(YearMonth month) => Months.FirstOrDefault(known => known.Month == month);

    private bool AwaitsRating(Hold hold) => hold.Unrated.Any(month => CurrentMonth(month) is null);

    private bool AwaitsOutlook(Hold hold) => hold.Outlook is not null && hold.Outlook != Outlook?.Key;

    private InvalidOperationException Lacks(string what) => new($"The account {Id} has no {what}.");
}

/// <summary>What a bill has charged or credited for a one-off item.</summary>
internal sealed record BilledItem(string Id, decimal Amount);

/// <param name="Since">The first day on which it earns interest.</param>
internal sealed record HeldDeposit(decimal Amount, LocalDate Since);
