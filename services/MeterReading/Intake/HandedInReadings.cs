using Billing.Inputs;
using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Intake;

/// <summary>
/// Keeps a meter in step with the readings that a contract holds. They are the customer's, so they count as
/// self-readings.
/// </summary>
internal static class HandedInReadings
{
    /// <summary>It is stored, and tells these take-backs from those that the office makes on the meter.</summary>
    private const string WithItsEntry = "the change of holder or the move was taken back";

    public static List<IMeterEvent> FindChanges(Meter meter, CustomerSupply contract, LocalDateTime now)
    {
        var id = contract.Supply.Id;
        var sources = contract.Readings.Select(reading => reading.Source).ToList();
        var gone = meter
            .Readings.Where(version => IsFrom(id, version) && !sources.Contains(version.Source))
            .Select(version => new ReadingTakenBack(version, WithItsEntry, now.Date));
        var come = contract
            .Readings.Where(reading => !IsKnown(meter, reading))
            .Select(reading => Receive(meter, id.Pod, reading, now));
        return [.. gone, .. come];
    }

    private static bool IsFrom(SupplyId id, Sourced<RegisterReading> version) =>
        version.Source.StartsWith($"supplies/{id}/", StringComparison.Ordinal);

    /// <summary>One that the office took back on the meter stays away.</summary>
    private static bool IsKnown(Meter meter, HandedInReading reading) =>
        meter.Readings.Any(version => version.Source == reading.Source)
        || meter.TakenBack.Any(gone => gone.Reading.Source == reading.Source && gone.Reason != WithItsEntry);

    private static ReadingReceived Receive(Meter meter, Pod pod, HandedInReading reading, LocalDateTime now)
    {
        var shown = reading.Registers;
        var typed = new TypedReading
        {
            Day = reading.Day,
            Active = shown is { F1: { } f1, F2: { } f2, F3: { } f3 } ? new BandRegisters(f1, f2, f3) : null,
            Total = shown.Total,
        };
        return ReadingReceived.From(new Sourced<RegisterReading>(typed.ToVersion(meter, pod, now), reading.Source));
    }
}
