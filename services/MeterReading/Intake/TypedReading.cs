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

    /// <summary>Withdraws every version of the day's reading so far.</summary>
    Cancellation,
}

/// <summary>A reading entered through the API: the registers at the end of the day, as the meter shows them.</summary>
internal sealed record TypedReading
{
    private const decimal LargestRegister = 999_999_999_999;
    private const decimal LargestMultiplier = 1_000_000;
    private const decimal LargestPeakKw = 1_000_000;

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
        if (Day > today || Day < Rome.BillableDays.From)
        {
            yield return $"the day must be from {Rome.BillableDays.From.Iso()} to today, {today.Iso()}";
        }

        foreach (var mistake in FindMistakesInValues())
        {
            yield return mistake;
        }

        var hasOperatorsFields = Ka is not null || PeakKw is not null || Of != ReadingKind.Ordinary;
        if (Kind == TypedKind.SelfReading && hasOperatorsFields)
        {
            yield return "a self-reading has no ka or peak_kw, and is of no meter change";
        }

        if (Kind != TypedKind.SelfReading && string.IsNullOrWhiteSpace(Reason))
        {
            yield return "a correction or a cancellation needs a reason";
        }
    }

    /// <summary>The reading as the day's next version.</summary>
    public RegisterReading ToVersion(Meter meter, Pod pod, LocalDateTime now)
    {
        var versions = meter.FindVersions(Day, Of).Select(version => version.Value);
        var takenBack = meter.TakenBack.Select(entry => entry.Reading.Value).Where(version => version.Day == Day);
        return ToReading(pod, StampAfter([.. versions, .. takenBack], now));
    }

    /// <returns>Null if it only repeats what was last typed for that day.</returns>
    public ReadingReceived? ToEvent(Meter meter, Pod pod, LocalDateTime now)
    {
        var reading = ToVersion(meter, pod, now);
        var versions = meter.FindVersions(Day, Of).Select(version => version.Value);
        var latest = versions.MaxBy(version => version.Stamp, Stamp.Order);
        var repeatsLatest = latest is not null && latest with { Stamp = reading.Stamp } == reading;
        if (repeatsLatest)
        {
            return null;
        }

        return ReadingReceived.From(new Sourced<RegisterReading>(reading, Sources.Reading(pod, Day)), Reason);
    }

    private IEnumerable<string> FindMistakesInValues()
    {
        var hasActiveOrTotal = (Active is null) != (Total is null);
        if (Kind != TypedKind.Cancellation && !hasActiveOrTotal)
        {
            yield return "give either active, with f1, f2 and f3, or total";
        }

        decimal?[] registers = [Active?.F1, Active?.F2, Active?.F3, Total, Reactive?.F1, Reactive?.F2, Reactive?.F3];
        var hasValues = registers.Any(value => value is not null) || Ka is not null || PeakKw is not null;
        if (Kind == TypedKind.Cancellation && hasValues)
        {
            yield return "a cancellation has no values";
        }

        if (registers.Any(value => value is < 0 or > LargestRegister))
        {
            yield return "a register has up to 12 digits, and is never negative";
        }

        if (Ka is <= 0 or > LargestMultiplier || PeakKw is < 0 or > LargestPeakKw)
        {
            yield return "ka must be above 0 and peak_kw not below, and both at most 1000000";
        }
    }

    private RegisterReading ToReading(Pod pod, Stamp stamp)
    {
        var cancels = Kind == TypedKind.Cancellation;
        var registers = new Registers
        {
            Active = Active,
            Total = Total,
            Reactive = Reactive,
            Ka = Ka,
        };
        return new RegisterReading
        {
            Pod = pod,
            Day = Day,
            Kind = Of,
            Stamp = stamp,
            Quality = Kind == TypedKind.SelfReading ? Quality.SelfRead : Quality.Actual,
            Cancels = cancels,
            PeakKw = PeakKw,
            Registers = cancels ? null : registers,
        };
    }

    /// <summary>A stamp that comes after every version so far, even one whose sender's clock ran ahead.</summary>
    private static Stamp StampAfter(List<RegisterReading> versions, LocalDateTime now)
    {
        var stamps = versions.ConvertAll(version => version.Stamp);
        var at = stamps.Select(stamp => stamp.At).Append(now).Max();
        var lastSequence = stamps.Where(stamp => stamp.At == at).Select(stamp => stamp.Sequence).DefaultIfEmpty().Max();
        return new Stamp(at, Rectification: true, lastSequence + 1);
    }
}
