using Billing.Inputs;
using Billing.ServiceDefaults.Files;

namespace Billing.IndexIngestion.Downloads;

/// <summary>
/// Takes each quarter's latest parameter file. There is one a day, and it makes a new proposal only when its bytes
/// change.
/// </summary>
internal sealed class PortaleOfferteDownload(
    DownloadSettings settings,
    FileReceiver desk,
    IClock clock,
    TimeProvider time,
    ILogger<PortaleOfferteDownload> log
) : ScheduledDownload(FileKind.PortaleOfferte, settings.PortaleOfferteAddress!, settings, desk, clock, time, log)
{
    private const int DaysTried = 7;

    /// <summary>Only saves requests: after a restart the same files are fetched again, and change nothing.</summary>
    private readonly HashSet<LocalDate> _taken = [];

    protected override async Task Fetch(DayRange wanted, CancellationToken stop)
    {
        foreach (var quarter in wanted.EachDay().GroupBy(day => (day.Year, (day.Month - 1) / 3)))
        {
            if (!await TakeFirstOf(quarter.Reverse().Take(DaysTried), stop))
            {
                Report($"no file was found for {quarter.Last().Iso()} or the days just before it");
            }
        }
    }

    private async Task<bool> TakeFirstOf(IEnumerable<LocalDate> days, CancellationToken stop)
    {
        foreach (var day in days)
        {
            var name = $"PO_Parametri_Mercato_Libero_E_{day:yyyyMMdd}.csv";
            if (
                _taken.Contains(day)
                || (
                    await Host.Send(
                        () => new HttpRequestMessage(HttpMethod.Get, $"{day.Year}_{day.Month}/{name}"),
                        stop
                    )
                        is { } content
                    && await Import(new InputFile(name, content))
                )
            )
            {
                _taken.Add(day);
                return true;
            }
        }

        return false;
    }
}
