using System.Text.Json.Serialization;
using Billing.Inputs;
using Billing.Platform.Storage;
using Marten;

namespace Billing.MeterReading.Meters;

internal interface IMeterEvent;

internal sealed record SupplyNoted(Supply Supply) : IMeterEvent;

internal sealed record SupplyMonthsClosed(ClosedSupply Closed) : IMeterEvent;

/// <param name="Note">An operator's reason for a correction.</param>
internal sealed record ReadingReceived(Sourced<RegisterReading> Reading, string? Note = null) : IMeterEvent;

internal sealed record PeriodReceived(Sourced<PeriodConsumption> Period) : IMeterEvent;

internal sealed record DigitsNoted(LocalDate From, Stamp Stamp, int Digits) : IMeterEvent;

/// <summary>
/// Days of the curve whose winning version changed. The curves themselves are in <see cref="CurveMonth"/>.
/// </summary>
internal sealed record CurveDaysSummed(IReadOnlyList<CurveDayTotal> Days, IReadOnlyList<LocalDate> Withdrawn)
    : IMeterEvent;

internal sealed record ConsumptionSettled(MonthConsumption Consumption, string Fingerprint) : IMeterEvent;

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

    public static void Register(StoreOptions store) =>
        store
            .Event<SupplyNoted>("supply_noted")
            .Event<SupplyMonthsClosed>("supply_months_closed")
            .Event<ReadingReceived>("reading_received")
            .Event<PeriodReceived>("period_received")
            .Event<DigitsNoted>("digits_noted")
            .Event<CurveDaysSummed>("curve_days_summed")
            .Event<ConsumptionSettled>("consumption_settled")
            .Document<Meter>();

    /// <summary>False for a repeat, and for a version older than the one that is here.</summary>
    public bool IsNews(IMeterEvent happened) =>
        happened switch
        {
            SupplyNoted(var supply) => !Supplies.Any(known =>
                known.Id == supply.Id && known.Revision >= supply.Revision
            ),
            SupplyMonthsClosed(var closed) => !(ClosedThrough(closed.Supply) >= closed.Through),
            ReadingReceived received => Readings.All(known => known.Value != received.Reading.Value),
            PeriodReceived received => Periods.All(known => known.Value != received.Period.Value),
            DigitsNoted digits => !Digits.Contains(digits),
            CurveDaysSummed summed => summed.Days.Count + summed.Withdrawn.Count > 0,
            _ => true,
        };

    public Meter Apply(IMeterEvent happened) =>
        happened switch
        {
            SupplyNoted(var supply) => this with
            {
                Supplies = [.. Supplies.Where(known => known.Id != supply.Id), supply],
            },
            SupplyMonthsClosed(var closed) => this with
            {
                Closed = [.. Closed.Where(known => known.Supply != closed.Supply), closed],
            },
            ReadingReceived received => this with { Readings = [.. Readings, received.Reading] },
            PeriodReceived received => this with { Periods = [.. Periods, received.Period] },
            DigitsNoted digits => this with { Digits = [.. Digits, digits] },
            CurveDaysSummed(var days, var withdrawn) => this with
            {
                CurveDays =
                [
                    .. CurveDays
                        .ExceptBy(withdrawn.Concat(days.Select(day => day.Day)), day => day.Day)
                        .Concat(days)
                        .OrderBy(day => day.Day),
                ],
            },
            ConsumptionSettled(var month, var fingerprint) => this with
            {
                Settled =
                [
                    .. Settled.Where(known => (known.Supply, known.Month) != (month.Supply, month.Month)),
                    new(month.Supply, month.Month, month.Version, fingerprint),
                ],
            },
            _ => throw new InvalidOperationException($"{happened.GetType().Name} is not a meter's event."),
        };

    public YearMonth? ClosedThrough(SupplyId supply) =>
        Closed.FirstOrDefault(closed => closed.Supply == supply)?.Through;

    public int? DigitsOn(LocalDate day) =>
        Digits
            .Where(noted => noted.From <= day)
            .OrderBy(noted => noted.From)
            .ThenBy(noted => noted.Stamp, Stamp.Order)
            .ThenBy(noted => noted.Digits)
            .LastOrDefault()
            ?.Digits;
}
