using Billing.Inputs;
using Billing.ServiceDefaults.Files;

namespace Billing.IndexIngestion.Downloads;

/// <summary>
/// Takes each quarter's latest parameter file. There is one a day, and it makes a new proposal only when its bytes
/// change.
/// </summary>
internal sealed class PortaleOfferteDownload(
    DownloadSettings settings,
    FileReceiver receiver,
    IClock clock,
    TimeProvider time,
    ILogger<PortaleOfferteDownload> log
) : ScheduledDownload(FileKind.PortaleOfferte, settings.PortaleOfferteAddress, settings, receiver, clock, time, log)
{
    private const int DaysTried = 7;
    private const int MonthsPerQuarter = 3;

    /// <summary>Only saves requests: after a restart the same files are fetched again, and change nothing.</summary>
    private readonly HashSet<LocalDate> _takenDays = [];

    protected override async Task Fetch(DayRange wanted, CancellationToken stop)
    {
        var quarters = wanted.EachDay().GroupBy(day => (day.Year, Quarter: (day.Month - 1) / MonthsPerQuarter));
        foreach (var quarter in quarters)
        {
            var latestFirst = quarter.Reverse().Take(DaysTried);
            if (!await TakeFirstFound(latestFirst, stop))
            {
                ReportFailure($"no file was found for {quarter.Last().Iso()} or the days just before it");
            }
        }
    }

    private async Task<bool> TakeFirstFound(IEnumerable<LocalDate> days, CancellationToken stop)
    {
        foreach (var day in days)
        {
            if (_takenDays.Contains(day) || await FetchAndImport(day, stop))
            {
                _takenDays.Add(day);
                return true;
            }
        }

        return false;
    }

    /// <returns>Whether the host has a file for that day, and any of it was taken.</returns>
    private async Task<bool> FetchAndImport(LocalDate day, CancellationToken stop)
    {
        var name = $"PO_Parametri_Mercato_Libero_E_{day:yyyyMMdd}.csv";
        var path = $"{day.Year}_{day.Month}/{name}";
        var content = await Host.Send(() => new HttpRequestMessage(HttpMethod.Get, path), stop);
        return content is not null && await Import(new InputFile(name, content));
    }
}
