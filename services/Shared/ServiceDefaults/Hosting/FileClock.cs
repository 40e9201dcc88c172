using Billing.Pricing.Calendar;
using NodaTime.Text;

namespace Billing.ServiceDefaults.Hosting;

/// <summary>
/// A replay's clock: noon of the day written in a file. No route moves it, so nothing can move the clock in real use,
/// and every process sees the same day, also after a restart.
/// </summary>
public sealed class FileClock(string path) : IClock
{
    public Instant GetCurrentInstant() =>
        LocalDatePattern
            .Iso.Parse(File.ReadAllText(path))
            .Value.At(LocalTime.Noon)
            .InZoneStrictly(Rome.Zone)
            .ToInstant();

    public void MoveTo(LocalDate day)
    {
        File.WriteAllText(path + ".next", day.Iso());
        File.Move(path + ".next", path, overwrite: true);
    }
}
