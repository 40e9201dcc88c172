using System.Text.Json.Serialization;
using Billing.Inputs;
using Billing.Platform.Storage;

namespace Billing.MeterReading.Meters;

/// <summary>The version of a month that rating was last told.</summary>
internal sealed record SettledMonth(SupplyId Supply, YearMonth Month, int Version, string Fingerprint);

/// <summary>
/// All that is known of one POD, whether or not it is supplied yet. It keeps every version of every reading.
/// </summary>
internal sealed record Meter(string Id) : IDocument
{
    public static string StreamPrefix => "meter";

    public IReadOnlyList<Supply> Supplies { get; init; } = [];

    public IReadOnlyList<ClosedSupply> Closed { get; init; } = [];

    [JsonConverter(typeof(PackedReadings))]
    public IReadOnlyList<Sourced<RegisterReading>> Readings { get; init; } = [];

    /// <summary>None of them is among the readings.</summary>
    public IReadOnlyList<ReadingTakenBack> TakenBack { get; init; } = [];

    /// <summary>The ids of the self-readings that may be questioned.</summary>
    public IReadOnlyList<string> ToCheck { get; init; } = [];

    public IReadOnlyList<SelfReadingConfirmed> Confirmed { get; init; } = [];

    public IReadOnlyList<Sourced<PeriodConsumption>> Periods { get; init; } = [];

    public IReadOnlyList<DigitsNoted> Digits { get; init; } = [];

    [JsonConverter(typeof(PackedCurveDays))]
    public IReadOnlyList<CurveDayTotal> CurveDays { get; init; } = [];

    /// <summary>Every reconstruction of a day's curve that was not cancelled. None is among the curve's days.</summary>
    public IReadOnlyList<CurveDayTotal> ReconstructedDays { get; init; } = [];

    /// <summary>The latest answer on each reconstruction.</summary>
    public IReadOnlyList<ReconstructionAnswered> Answers { get; init; } = [];

    /// <inheritdoc cref="MonthsKept"/>
    public IReadOnlyList<KeptMonth> Kept { get; init; } = [];

    /// <summary>Whether the office has chosen to leave the kept months as they were measured.</summary>
    public bool LeavesKept { get; init; }

    [JsonConverter(typeof(PackedSettled))]
    public IReadOnlyList<SettledMonth> Settled { get; init; } = [];

    /// <summary>False for a repeat, and for a version older than the one that is here.</summary>
    public bool IsNews(IMeterEvent happened) =>
        happened switch
        {
            SupplyNoted(var supply) => !Supplies.Any(known =>
                known.Id == supply.Id && known.Revision >= supply.Revision
            ),
            SupplyMonthsClosed(var closed) => !IsClosedAlready(closed),
            ReadingReceived received => IsNew(received.Reading),
            ReadingTakenBack takenBack => Readings.Contains(takenBack.Reading),
            SelfReadingConfirmed confirmed => FindConfirmation(confirmed.Id) is null,
            PeriodReceived received => Periods.All(known => known.Value != received.Period.Value),
            DigitsNoted digits => !Digits.Contains(digits),
            CurveDaysSummed summed => summed.Days.Count + summed.Withdrawn.Count > 0,
            ReconstructedDaysSummed summed => !summed.Totals.ToHashSet().SetEquals(FindReconstructed(summed.Days)),
            ReconstructionAnswered answered => !Answers.Contains(answered),
            MisreadDataWithdrawn withdrawn => withdrawn.Readings.Count + withdrawn.Periods.Count > 0,
            MonthsKept kept => kept.Months.Count > 0,
            KeptMonthsDecided decided => IsOpenTo(decided.Choice),
            ConsumptionSettled => true,
            _ => throw UnknownEvent(happened),
        };

    public Meter Apply(IMeterEvent happened) =>
        happened switch
        {
            SupplyNoted(var supply) => WithSupply(supply),
            SupplyMonthsClosed(var closed) => WithClosed(closed),
            ReadingReceived received => WithReading(received),
            SelfReadingConfirmed confirmed => this with { Confirmed = [.. Confirmed, confirmed] },
            ReadingTakenBack takenBack => Without(takenBack),
            PeriodReceived received => this with { Periods = [.. Periods, received.Period] },
            DigitsNoted digits => this with { Digits = [.. Digits, digits] },
            CurveDaysSummed summed => WithCurveDays(summed),
            ReconstructedDaysSummed summed => WithReconstructedDays(summed),
            ReconstructionAnswered answered => WithAnswer(answered),
            MisreadDataWithdrawn withdrawn => Without(withdrawn),
            MonthsKept kept => this with { Kept = kept.Months, LeavesKept = false },
            KeptMonthsDecided decided => WithDecision(decided.Choice),
            ConsumptionSettled settled => WithSettled(settled),
            _ => throw UnknownEvent(happened),
        };

    public YearMonth? ClosedThrough(SupplyId supply) =>
        Closed.FirstOrDefault(closed => closed.Supply == supply)?.Through;

    /// <summary>The dial's digits on that day, by the latest word on them. Null if nobody has said.</summary>
    public int? DigitsOn(LocalDate day)
    {
        var latest = Digits
            .Where(noted => noted.From <= day)
            .OrderBy(noted => noted.From)
            .ThenBy(noted => noted.Stamp, Stamp.Order)
            .ThenBy(noted => noted.Digits)
            .LastOrDefault();
        return latest?.Digits;
    }

    /// <summary>Every version of one day's reading of one kind.</summary>
    public IEnumerable<Sourced<RegisterReading>> FindVersions(LocalDate day, ReadingKind kind) =>
        Readings.Where(reading => reading.Value.Day == day && reading.Value.Kind == kind);

    /// <summary>Every version of a quantity, itself included.</summary>
    public IEnumerable<Sourced<PeriodConsumption>> FindVersions(PeriodConsumption period) =>
        Periods.Where(other => other.Value.Day == period.Day && other.Value.History == period.History);

    /// <summary>Null while the office has not answered on the reconstruction that has this stamp.</summary>
    public ReconstructionAnswered? FindAnswer(Stamp stamp) => Answers.FirstOrDefault(answer => answer.Stamp == stamp);

    /// <summary>It may have been taken back.</summary>
    public Sourced<RegisterReading>? FindVersion(string id) =>
        Readings
            .Concat(TakenBack.Select(takenBack => takenBack.Reading))
            .FirstOrDefault(version => ReadingIds.Compute(version) == id);

    public SelfReadingConfirmed? FindConfirmation(string id) =>
        Confirmed.FirstOrDefault(confirmed => confirmed.Id == id);

    /// <summary>Null unless the office has taken that version back.</summary>
    public ReadingTakenBack? FindTakeBack(Sourced<RegisterReading> version) =>
        TakenBack.FirstOrDefault(takenBack => takenBack.Reading == version);

    /// <summary>A file that is tried again does not bring back what the office took back.</summary>
    private bool IsNew(Sourced<RegisterReading> version) =>
        Readings.All(known => known.Value != version.Value) && FindTakeBack(version) is null;

    private IEnumerable<CurveDayTotal> FindReconstructed(IReadOnlyList<LocalDate> days) =>
        ReconstructedDays.Where(total => days.Contains(total.Day));

    private bool IsOpenTo(KeptMonthsChoice choice) =>
        Kept.Count > 0 && (choice == KeptMonthsChoice.MeasureAgain || !LeavesKept);

    private bool IsClosedAlready(ClosedSupply closed) => ClosedThrough(closed.Supply) >= closed.Through;

    private Meter WithSupply(Supply supply)
    {
        var others = Supplies.Where(known => known.Id != supply.Id);
        return this with { Supplies = [.. others, supply] };
    }

    private Meter WithReading(ReadingReceived received) =>
        this with
        {
            Readings = [.. Readings, received.Reading],
            ToCheck = received.ToCheck ? [.. ToCheck, ReadingIds.Compute(received.Reading)] : ToCheck,
        };

    private Meter WithClosed(ClosedSupply closed)
    {
        var others = Closed.Where(known => known.Supply != closed.Supply);
        return this with { Closed = [.. others, closed] };
    }

    private Meter WithCurveDays(CurveDaysSummed summed)
    {
        var changedDays = summed.Withdrawn.Concat(summed.Days.Select(total => total.Day));
        var unchanged = CurveDays.ExceptBy(changedDays, total => total.Day);
        return this with { CurveDays = [.. unchanged.Concat(summed.Days).OrderBy(total => total.Day)] };
    }

    private Meter WithReconstructedDays(ReconstructedDaysSummed summed)
    {
        var others = ReconstructedDays.Except(FindReconstructed(summed.Days));
        return this with { ReconstructedDays = [.. others, .. summed.Totals] };
    }

    private Meter WithAnswer(ReconstructionAnswered answered)
    {
        var others = Answers.Where(known => known.Stamp != answered.Stamp);
        return this with { Answers = [.. others, answered] };
    }

    private Meter Without(ReadingTakenBack takenBack) =>
        this with
        {
            Readings = [.. Readings.Where(version => version != takenBack.Reading)],
            TakenBack = [.. TakenBack, takenBack],
        };

    private Meter Without(MisreadDataWithdrawn withdrawn) =>
        this with
        {
            Readings = [.. Readings.Except(withdrawn.Readings)],
            Periods = [.. Periods.Except(withdrawn.Periods)],
        };

    private Meter WithDecision(KeptMonthsChoice choice) =>
        choice switch
        {
            KeptMonthsChoice.MeasureAgain => this with { Kept = [], LeavesKept = false },
            KeptMonthsChoice.LeaveAsMeasured => this with { LeavesKept = true },
        };

    /// <summary>Kept months go to rating all together, so the first that does ends the keeping.</summary>
    private Meter WithSettled(ConsumptionSettled settled)
    {
        var month = settled.Consumption;
        var latest = new SettledMonth(month.Supply, month.Month, month.Version, settled.Fingerprint);
        var others = Settled.Where(known => known.Supply != month.Supply || known.Month != month.Month);
        var wasKept = Kept.Any(kept => kept.Supply == month.Supply && kept.Month == month.Month);
        var meter = wasKept ? WithDecision(KeptMonthsChoice.MeasureAgain) : this;
        return meter with { Settled = [.. others, latest] };
    }

    private static InvalidOperationException UnknownEvent(IMeterEvent happened) =>
        new($"{happened.GetType().Name} is not a meter's event.");
}
