using Billing.Invoicing.Bills;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Accounts.PlanState;

/// <summary>Consecutive months on a plan.</summary>
internal sealed record Stint(YearMonth First, YearMonth? Last, int Earlier = 0)
{
    public bool Covers(YearMonth month) => month >= First && (Last is null || month <= Last);

    /// <summary>The first month of the plan year that has this one. Another system may have billed it.</summary>
    public YearMonth YearStartOf(YearMonth month)
    {
        var firstYearStart = First.PlusMonths(-Earlier);
        var wholeYears = PlanYearState.MonthsFrom(firstYearStart, month) / PlanYearState.MonthsInYear;
        return firstYearStart.PlusMonths(wholeYears * PlanYearState.MonthsInYear);
    }
}

/// <summary>
/// The plan's side of an account. The cushion is not stored: it is always the moves, less the gross cost of the plan's
/// months as they were last billed. So a recalculation moves it by itself.
/// </summary>
internal sealed record PlanLedger
{
    private const int RequestsRemembered = 20;

    public bool IncludesCanone { get; init; }

    public IReadOnlyList<Stint> Stints { get; init; } = [];

    /// <summary>
    /// The earliest month in which the plan was ever thought to start. Null unless it has moved. What was billed of
    /// such months went through the cushion, so their recalculations do too.
    /// </summary>
    public YearMonth? EarliestStart { get; init; }

    public IReadOnlyList<CushionMoved> Moves { get; init; } = [];

    /// <summary>Sums that have left the cushion, and are still to be billed.</summary>
    public IReadOnlyList<PlanItem> Scheduled { get; init; } = [];

    /// <summary>Each conguaglio and final settlement, oldest first.</summary>
    public IReadOnlyList<PlanYearSummary> Settlements { get; init; } = [];

    /// <summary>
    /// The offer adjustments of all the bills, by VAT rate. With the cost of the plan's billed months, they make what
    /// the plan has taxed at each rate.
    /// </summary>
    public IReadOnlyList<Charged> Adjustments { get; init; } = [];

    public LocalDate? OptionChangedOn { get; init; }

    /// <summary>The customer was put off the plan without asking, and may join at any time.</summary>
    public bool FreeToJoin { get; init; }

    /// <summary>The keys of the latest requests that were met. See <see cref="RequestMet"/>.</summary>
    public IReadOnlyList<string> Requests { get; init; } = [];

    /// <summary>The latest choices and changes of option, oldest first.</summary>
    public IReadOnlyList<PlanRequestNoted> Noted { get; init; } = [];

    internal PlanRequestNoted? LatestStanding => Noted.LastOrDefault(noted => noted.TakenBack is null);

    internal PlanMembership Membership => new(Stints, OptionChangedOn, FreeToJoin);

    internal Stint? Latest => Stints is [.., var last] ? last : null;

    internal CushionMoved? LastInstalment => Moves.LastOrDefault(move => move.Kind == ItemKind.Instalment);

    /// <summary>The last month that a settlement has squared. Null if there has been none.</summary>
    internal YearMonth? SettledThrough => Settlements is [.., var latest] ? latest.Last : null;

    public PlanLedger Apply(IPlanEvent happened) =>
        happened switch
        {
            PlanJoined joined => Join(joined),
            PlanLeft left => Leave(left),
            PlanMoved moved => MoveTo(moved.First),
            PlanResumed resumed => Resume(resumed),
            CushionMoved move => this with { Moves = [.. Moves, move] },
            ItemsScheduled scheduled => this with { Scheduled = [.. Scheduled, .. scheduled.Items] },
            MonthsSettled settled => AddSettlement(settled.Settlement),
            PartsLowered lowered => LowerParts(lowered),
            PlanRequestNoted noted => this with { Noted = [.. Noted.TakeLast(RequestsRemembered - 1), noted] },
            PlanRequestTakenBack takenBack => TakeBack(takenBack),
            RequestMet met => this with { Requests = [.. Requests.TakeLast(RequestsRemembered - 1), met.Key] },
            _ => throw new InvalidOperationException($"{happened.GetType().Name} is not a plan's event."),
        };

    /// <summary>
    /// An instalment bill carries the sums scheduled up to its month. A settlement has no month, and carries them all.
    /// </summary>
    public PlanLedger WithoutItemsBilledBy(BillPlan bill) =>
        this with
        {
            Scheduled = [.. Scheduled.Where(item => item.Month > bill.Month)],
        };

    public PlanLedger WithAdjustmentsOf(Bill bill) =>
        this with
        {
            Adjustments = Charged.ByRate(Adjustments.Concat(bill.Adjustments)),
        };

    public decimal InstalmentsFor(YearMonth first, YearMonth last) =>
        Moves
            .Where(move => move.Kind == ItemKind.Instalment && move.Month >= first && move.Month <= last)
            .Sum(move => move.Amount);

    public bool Covers(YearMonth month) => Stints.Any(stint => stint.Covers(month)) || WasMovedPast(month);

    /// <summary>
    /// The oldest month whose instalment a run on this day finds unbilled. A supply that has ended owes no more.
    /// </summary>
    public YearMonth? InstalmentDue(Supply supply, LocalDate runDay)
    {
        var isOutsideSupply = supply.FirstDay > runDay || supply.End < runDay;
        if (Latest is not { } stint || isOutsideSupply)
        {
            return null;
        }

        var next = LastInstalment?.Month >= stint.First ? LastInstalment.Month.PlusMonths(1) : stint.First;
        return next <= runDay.ToYearMonth() && stint.Covers(next) ? next : null;
    }

    public decimal GrossOf(MonthTotals month) => month.Gross() + (IncludesCanone ? month.Canone : 0);

    public decimal? GrossOf(MonthOutlook? month) => month?.Gross + (IncludesCanone ? month?.Canone : 0);

    /// <summary>What has gone into and out of the cushion, without the instalments of later months.</summary>
    public decimal PaidThrough(YearMonth last) =>
        Moves.Where(move => move.Kind != ItemKind.Instalment || move.Month <= last).Sum(move => move.Amount);

    private bool WasMovedPast(YearMonth month) =>
        month >= EarliestStart && Stints is [var first, ..] && month < first.First;

    private PlanLedger MoveTo(YearMonth first)
    {
        var stint = Stints.Single();
        var monthsLater = PlanYearState.MonthsFrom(stint.First, first);
        return this with
        {
            Stints = [stint with { First = first }],
            EarliestStart = EarliestStart < stint.First ? EarliestStart : stint.First,
            Moves = [.. Moves.Select(move => move with { Month = move.Month.PlusMonths(monthsLater) })],
        };
    }

    /// <summary>A final settlement that is worked out again, after a correction, replaces the earlier one.</summary>
    private PlanLedger AddSettlement(PlanYearSummary settlement) =>
        this with
        {
            Settlements = [.. Settlements.Where(earlier => earlier.First != settlement.First), settlement],
        };

    private PlanLedger TakeBack(PlanRequestTakenBack takenBack)
    {
        var (stints, optionChangedOn, freeToJoin) = takenBack.Membership;
        return this with
        {
            Stints = stints,
            OptionChangedOn = optionChangedOn,
            FreeToJoin = freeToJoin,
            Noted = [.. Noted.Select(Mark)],
        };

        PlanRequestNoted Mark(PlanRequestNoted noted) =>
            noted.Number == takenBack.Number ? noted with { TakenBack = takenBack.Reason } : noted;
    }

    private PlanLedger LowerParts(PartsLowered lowered)
    {
        return this with { Scheduled = lowered.Scheduled, Settlements = [.. Settlements.Select(Correct)] };

        PlanYearSummary Correct(PlanYearSummary settlement) =>
            settlement.Last == lowered.Through
                ? settlement with
                {
                    Corrections = settlement.Corrections - lowered.By,
                }
                : settlement;
    }

    /// <summary>Whether instalments include the canone is settled once, on first joining.</summary>
    private PlanLedger Join(PlanJoined joined) =>
        this with
        {
            IncludesCanone = Stints.Count == 0 ? joined.IncludesCanone : IncludesCanone,
            Stints = [.. Stints, new Stint(joined.First, Last: null, joined.Earlier)],
            OptionChangedOn = joined.AskedOn ?? OptionChangedOn,
            FreeToJoin = false,
        };

    private PlanLedger Resume(PlanResumed resumed) =>
        this with
        {
            Stints = resumed.Stints,
            Scheduled = resumed.Scheduled,
            Settlements = resumed.Settlements,
            FreeToJoin = false,
        };

    private PlanLedger Leave(PlanLeft left)
    {
        var current = Latest ?? throw new InvalidOperationException("A plan that was never joined cannot be left.");
        var stints = Stints.SkipLast(1).ToList();
        var hasRun = left.Last >= current.First;
        var wasPaidAhead = LastInstalment?.Month >= current.First;
        if (hasRun || wasPaidAhead)
        {
            stints.Add(current with { Last = hasRun ? left.Last : current.First });
        }

        return this with
        {
            Stints = stints,
            EarliestStart = stints.Count > 0 ? EarliestStart : null,
            OptionChangedOn = left.AskedOn ?? OptionChangedOn,
            FreeToJoin = left.AskedOn is null,
        };
    }
}
