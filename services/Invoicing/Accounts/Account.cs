using System.Text.Json.Serialization;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Accounts;

/// <summary>What a supply was rated and what it was billed. A bill is the difference between the two.</summary>
internal sealed record Account(string Id) : IDocument
{
    public static string StreamPrefix => "account";

    /// <summary>Null if a rating arrived before the supply did.</summary>
    public Supply? Supply { get; init; }

    public Customer? Customer { get; init; }

    /// <summary>The supply's revision when it was signed.</summary>
    public int SignedAt { get; init; }

    public LocalDate? SignedOn { get; init; }

    public Takeover? Takeover { get; init; }

    /// <summary>Those entered on the contract, billed or not.</summary>
    public IReadOnlyList<OneOff> Items { get; init; } = [];

    /// <summary>Those that invoicing itself has added, billed or not.</summary>
    public IReadOnlyList<OneOff> Raised { get; init; } = [];

    public IReadOnlyList<BilledItem> BilledItems { get; init; } = [];

    public IReadOnlyList<Waiver> Waivers { get; init; } = [];

    public HeldDeposit? Deposit { get; init; }

    /// <summary>The latest that a bill asked for.</summary>
    public Outlook? Outlook { get; init; }

    [JsonConverter(typeof(PackedMonths))]
    public IReadOnlyList<AccountMonth> Months { get; init; } = [];

    /// <summary>Carried to the next bill. It is negative only for a debt that another system handed over.</summary>
    public decimal Credit { get; init; }

    /// <summary>The last day of supply that a closing bill has settled.</summary>
    public LocalDate? ClosedAt { get; init; }

    /// <summary>Null if the supply was never on an instalment plan.</summary>
    public PlanLedger? Plan { get; init; }

    /// <summary>How many sagas it has had.</summary>
    public int PlanYears { get; init; }

    /// <summary>The latest that is no credit note.</summary>
    public BillRef? LastBill { get; init; }

    /// <summary>The numbers of its cancelled bills.</summary>
    public IReadOnlyList<string> Cancelled { get; init; } = [];

    /// <summary>The latest mandate of which a bank has said that it is no good.</summary>
    public MandateStopped? Stopped { get; init; }

    public Hold? Hold { get; init; }

    public string? ReleasedDraft { get; init; }

    /// <summary>Something has changed since the bill was held, so it is worth another try.</summary>
    public bool Retry { get; init; }

    public bool Held => Hold is not null;

    /// <summary>A run has closed its months or asked for an outlook, and rating's answer is on its way.</summary>
    public bool Awaited =>
        Hold is not null
        && (
            Hold.Unrated.Any(month => CurrentMonth(month) is null)
            || (Hold.Outlook is not null && Hold.Outlook != Outlook?.Key)
        );

    /// <summary>It is held, and has an item whose rate may be what it waits for.</summary>
    public bool AwaitsRates => Held && (Deposit is not null || UnbilledItems.Any());

    public decimal? ForecastBalance => Forecast.Calculate(this)?.Balance;

    public string? TaxCode => Customer?.TaxCode;

    public string? VatNumber => Customer?.VatNumber;

    /// <summary>For code that is reached only once the supply has arrived.</summary>
    internal Supply RequiredSupply => Supply ?? throw Lacks("supply");

    /// <summary>The customer arrives with the supply.</summary>
    internal Customer RequiredCustomer => Customer ?? throw Lacks("customer");

    internal PlanLedger RequiredPlan => Plan ?? throw Lacks("plan");

    internal Hold RequiredHold => Hold ?? throw Lacks("held bill");

    internal IEnumerable<OneOff> UnbilledItems =>
        Items.Concat(Raised).Where(item => BilledItems.All(billed => billed.Id != item.Id));

    /// <summary>Billed months whose readings no longer make sense.</summary>
    internal IEnumerable<AccountMonth> DisputedMonths =>
        Months.Where(month => month is { Billed: not null, MeterProblem: true });

    /// <summary>
    /// Billed months that have been rated again since. While one is disputed there are none: a wrong reading that adds
    /// to one month takes from the next, and billing only the first would charge the same energy twice.
    /// </summary>
    internal IEnumerable<AccountMonth> ChangedMonths =>
        DisputedMonths.Any()
            ? []
            : Months.Where(month => month.Billed is not null && month.Rated!.Version != month.Billed.Version);

    /// <summary>
    /// New terms change prices, not how the customer pays: a plan runs on under them, with their figures if they have a
    /// plan of its kind.
    /// </summary>
    public Plan? PlanOf(IReadOnlyDictionary<OfferRef, Offer> offers, LocalDate day)
    {
        var plans = Supply!
            .Terms.Where((terms, n) => n == 0 || terms.From <= day)
            .Select(terms => offers[terms.Offer].Plan)
            .OfType<Plan>()
            .ToList();
        return plans.FindLast(plan => plan.Kind == plans[0].Kind);
    }

    /// <summary>The month's rating, unless there is none, or it is for other days than the contract now has.</summary>
    public AccountMonth? CurrentMonth(YearMonth month) =>
        Find(month) is { } known && known.Days == Supply?.DaysIn(month) ? known : null;

    /// <summary>False for a repeat, and for a version older than the one that is here.</summary>
    public bool IsNews(IAccountEvent happened) =>
        happened switch
        {
            SupplyRecorded recorded => recorded.Supply.Revision > (Supply?.Revision ?? 0),
            MonthRecorded recorded => recorded.Version
                > (
                    (recorded.Totals is null ? Find(recorded.Month)?.Version : Find(recorded.Month)?.Rated?.Version)
                    ?? 0
                ),

            // Only the outlook that the held bill asked for counts, and a second answer to it only if it lacks less.
            OutlookReceived(var outlook) => outlook.Key == Hold?.Outlook
                && (
                    Outlook is not { } known
                    || known.Key != outlook.Key
                    || outlook.WaitsFor.Count < known.WaitsFor.Count
                ),
            ItemRaised(var item) => Raised.All(known => known.Id != item.Id),
            _ => true,
        };

    public Account Apply(IAccountEvent happened) =>
        happened switch
        {
            SupplyRecorded recorded => (recorded.SignedAt == SignedAt ? this : Opened(recorded)) with
            {
                Supply = recorded.Supply,
                Customer = recorded.Customer,
                SignedOn = recorded.SignedOn,
                Items = recorded.Items,
                Waivers = recorded.Waivers,
                Retry = Held,
            },
            SigningUndone => this with { Plan = null },
            OutlookReceived received => this with { Outlook = received.Outlook, Retry = Held },
            RatesArrived => this with { Retry = Held },
            MonthRecorded recorded => this with
            {
                Months =
                [
                    .. Months
                        .Where(month => month.Month != recorded.Month)
                        .Append(After(recorded))
                        .OrderBy(month => month.Month),
                ],
                Retry = Held,
            },
            BillHeld held => this with { Hold = held.Hold, Retry = false },
            HoldLifted => this with { Hold = null, Retry = false },
            BillFellDue(var day) => this with { Hold = Hold ?? new Hold(day, day, [], [], [], null), Retry = true },
            PlanYearOpened => this with { PlanYears = PlanYears + 1 },
            IPlanEvent ofPlan => this with { Plan = (Plan ?? new PlanLedger()).Apply(ofPlan), Retry = Held },
            BillReleased released => this with { ReleasedDraft = released.Draft, Retry = true },
            ItemRaised(var item) => this with { Raised = [.. Raised, item] },
            CreditMoved moved => this with { Credit = Credit + moved.Amount },
            MandateStopped stopped => this with { Stopped = stopped },
            BillCancelled(var number, _, var anew) => this with
            {
                Cancelled = [.. Cancelled, number],
                LastBill = new BillRef(anew.Number!, anew.Issued),
                Months =
                [
                    .. Months.Select(month =>
                        month.Rated is { } rated && anew.Months.Contains(new ShownMonth(month.Month, rated.Version))
                            ? month with
                            {
                                Billed = rated,
                            }
                            : month
                    ),
                ],
            },
            BillIssued({ Kind: BillKind.CreditNote }) => this,
            BillIssued(var bill) => this with
            {
                Plan = bill.Plan is { } plan
                    ? Plan! with
                    {
                        Scheduled = [.. Plan.Scheduled.Where(item => item.Month > plan.Month)],
                    }
                    : Plan,
                Months =
                [
                    .. Months.Select(month =>
                        bill.Settles(month.Month) ? month with { Billed = month.Rated, Traces = null } : month
                    ),
                ],
                BilledItems = [.. BilledItems, .. bill.Items.Select(item => new BilledItem(item.Id, item.Amount))],
                Deposit =
                    bill.Items.FirstOrDefault(item => item.Kind == OneOffKind.Deposit) is { } deposit
                        ? new HeldDeposit(deposit.Amount, bill.DueDate)
                    : bill.Items.Any(item => item.Kind == OneOffKind.DepositReturn) ? null
                    : Deposit,

                // What a closing bill leaves is refunded, so it must not be set against a later bill as well.
                Credit = bill.Kind == BillKind.Closing ? 0 : bill.CreditLeft,
                ClosedAt = bill.Kind == BillKind.Closing ? Supply!.End : ClosedAt,
                LastBill = new BillRef(bill.Number!, bill.Issued),
                Hold = null,
                ReleasedDraft = null,
                Retry = false,
            },
            _ => throw new InvalidOperationException($"{happened.GetType().Name} is not an account's event."),
        };

    private Account Opened(SupplyRecorded recorded) =>
        this with
        {
            SignedAt = recorded.SignedAt,
            Takeover = recorded.Takeover,
            Credit = -(recorded.Takeover?.Balance ?? 0),
            Deposit = recorded.Takeover is { Deposit: > 0 and var amount }
                ? new HeldDeposit(amount, recorded.Takeover.DepositSince ?? recorded.Supply.Id.Start)
                : null,
        };

    private InvalidOperationException Lacks(string what) => new($"The account {Id} has no {what}.");

    private AccountMonth? Find(YearMonth month) => Months.FirstOrDefault(known => known.Month == month);

    private AccountMonth After(MonthRecorded recorded)
    {
        var known = Find(recorded.Month);
        var rated = recorded.Totals is { } totals ? new MonthRating(recorded.Version, totals) : known?.Rated;
        var traces = recorded.Trace is { } trace ? [.. (known?.Traces ?? []).TakeLast(3), trace] : known?.Traces;
        return known?.Version > recorded.Version
            ? known with
            {
                Rated = rated,
                Traces = traces,
            }
            : new AccountMonth(
                recorded.Month,
                recorded.Version,
                recorded.Days,
                recorded.WaitsFor,
                recorded.MeterProblem,
                rated,
                known?.Billed
            )
            {
                Traces = traces,
            };
    }
}

internal sealed record BilledItem(string Id, decimal Amount);

/// <param name="Since">The first day on which it earns interest.</param>
internal sealed record HeldDeposit(decimal Amount, LocalDate Since);
