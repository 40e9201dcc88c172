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

    public IReadOnlyList<Sourced<PeriodConsumption>> Periods { get; init; } = [];

    public IReadOnlyList<DigitsNoted> Digits { get; init; } = [];

    [JsonConverter(typeof(PackedCurveDays))]
    public IReadOnlyList<CurveDayTotal> CurveDays { get; init; } = [];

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
            ReadingReceived received => Readings.All(known => known.Value != received.Reading.Value),
            PeriodReceived received => Periods.All(known => known.Value != received.Period.Value),
            DigitsNoted digits => !Digits.Contains(digits),
            CurveDaysSummed summed => summed.Days.Count + summed.Withdrawn.Count > 0,
            ConsumptionSettled => true,
            _ => throw UnknownEvent(happened),
        };

    public Meter Apply(IMeterEvent happened) =>
        happened switch
        {
            SupplyNoted(var supply) => WithSupply(supply),
            SupplyMonthsClosed(var closed) => WithClosed(closed),
            ReadingReceived received => this with { Readings = [.. Readings, received.Reading] },
            PeriodReceived received => this with { Periods = [.. Periods, received.Period] },
            DigitsNoted digits => this with { Digits = [.. Digits, digits] },
            CurveDaysSummed summed => WithCurveDays(summed),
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

    private bool IsClosedAlready(ClosedSupply closed) => ClosedThrough(closed.Supply) >= closed.Through;

    private Meter WithSupply(Supply supply)
    {
        var others = Supplies.Where(known => known.Id != supply.Id);
        return this with { Supplies = [.. others, supply] };
    }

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

    private Meter WithSettled(ConsumptionSettled settled)
    {
        var month = settled.Consumption;
        var latest = new SettledMonth(month.Supply, month.Month, month.Version, settled.Fingerprint);
        var others = Settled.Where(known => known.Supply != month.Supply || known.Month != month.Month);
        return this with { Settled = [.. others, latest] };
    }

    private static InvalidOperationException UnknownEvent(IMeterEvent happened) =>
        new($"{happened.GetType().Name} is not a meter's event.");
}
