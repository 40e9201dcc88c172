using System.Globalization;
using Billing.Inputs;
using Billing.Platform.Storage;

namespace Billing.MeterReading.Meters;

/// <summary>Names one version of a reading. The ids are stored, so their text never changes.</summary>
internal static class ReadingIds
{
    public static string Compute(Sourced<RegisterReading> version) => Compute(version.Value, version.Source);

    public static string Compute(RegisterReading reading, string source)
    {
        var stamp = reading.Stamp;
        var time = stamp.At.ToString("uuuuMMddHHmmssfffffffff", CultureInfo.InvariantCulture);
        return Fingerprint.Compute($"{source} {reading.Day.Iso()} {reading.Kind.Word()} {time} {stamp.Sequence}");
    }
}
