using Billing.Inputs;
using Billing.MeterReading.Meters;
using Billing.Pricing.Calendar;

namespace Billing.MeterReading.Intake;

internal enum TypedKind
{
    /// <summary>The customer's. The distributor's actual data beats it.</summary>
    SelfReading,

    /// <summary>
    /// The operator's. It replaces the day's reading as a rectification would, until a later one from the distributor.
    /// </summary>
    Correction,

    /// <summary>Withdraws the day's reading.</summary>
    Cancellation,
}

/// <summary>A reading entered through the API: the registers at the end of the day, as the meter shows them.</summary>
internal sealed record TypedReading
{
    private const decimal LargestRegister = 999_999_999_999;
    private const decimal LargestMultiplier = 1_000_000;

    public required LocalDate Day { get; init; }

    public TypedKind Kind { get; init; }

    /// <summary>
    /// For a meter change that no flow reports: enter the removal and the installation, on the same day.
    /// </summary>
    public ReadingKind Of { get; init; }

    public BandRegisters? Active { get; init; }

    /// <summary>In place of <see cref="Active"/>, for one register.</summary>
    public decimal? Total { get; init; }

    public BandRegisters? Reactive { get; init; }

    public decimal? Ka { get; init; }

    public decimal? PeakKw { get; init; }

    /// <summary>Why an operator corrects or cancels.</summary>
    public string? Reason { get; init; }

    public IEnumerable<string> FindMistakes(LocalDate today)
    {
        decimal?[] registers = [Active?.F1, Active?.F2, Active?.F3, Total, Reactive?.F1, Reactive?.F2, Reactive?.F3];
        (bool Broken, string Cause)[] rules =
        [
            (
                Day > today || Day < Rome.BillableDays.From,
                $"the day must be from {Rome.BillableDays.From.Iso()} to today, {today.Iso()}"
            ),
            (
                Kind != TypedKind.Cancellation && (Active is null) == (Total is null),
                "give either active, with f1, f2 and f3, or total"
            ),
            (
                Kind == TypedKind.Cancellation && registers.Append(Ka).Append(PeakKw).Any(value => value is not null),
                "a cancellation has no values"
            ),
            (
                registers.Any(value => value is < 0 or > LargestRegister),
                "a register has up to 12 digits, and is never negative"
            ),
            (
                Ka is <= 0 or > LargestMultiplier || PeakKw is < 0 or > LargestMultiplier,
                "ka must be above 0 and peak_kw not below, and both at most 1000000"
            ),
            (
                Kind == TypedKind.SelfReading && ((Ka ?? PeakKw) is not null || Of != ReadingKind.Ordinary),
                "a self-reading has no ka or peak_kw, and is of no meter change"
            ),
            (
                Kind != TypedKind.SelfReading && string.IsNullOrWhiteSpace(Reason),
                "a correction or a cancellation needs a reason"
            ),
        ];
        return rules.Where(rule => rule.Broken).Select(rule => rule.Cause);
    }

    /// <returns>Null if it only repeats what was last typed for that day.</returns>
    public ReadingReceived? ToEvent(Meter meter, Pod pod, LocalDateTime now)
    {
        var versions = meter
            .Readings.Where(known => (known.Value.Day, known.Value.Kind) == (Day, Of))
            .Select(known => known.Value)
            .ToList();

        // It must come after every version so far, even one whose sender's clock ran ahead.
        var at = versions.Select(known => known.Stamp.At).Append(now).Max();
        var reading = new RegisterReading
        {
            Pod = pod,
            Day = Day,
            Kind = Of,
            Stamp = new Stamp(
                at,
                Rectification: true,
                versions
                    .Where(known => known.Stamp.At == at)
                    .Select(known => known.Stamp.Sequence)
                    .DefaultIfEmpty()
                    .Max() + 1
            ),
            Quality = Kind == TypedKind.SelfReading ? Quality.SelfRead : Quality.Actual,
            Cancels = Kind == TypedKind.Cancellation,
            PeakKw = PeakKw,
            Registers =
                Kind == TypedKind.Cancellation
                    ? null
                    : new Registers
                    {
                        Active = Active,
                        Total = Total,
                        Reactive = Reactive,
                        Ka = Ka,
                    },
        };
        return
            versions.MaxBy(known => known.Stamp, Stamp.Order) is { } last
            && last with { Stamp = reading.Stamp } == reading
            ? null
            : new ReadingReceived(new Sourced<RegisterReading>(reading, Sources.Reading(pod, Day)), Reason);
    }
}
