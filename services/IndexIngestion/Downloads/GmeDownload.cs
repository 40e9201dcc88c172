using Billing.IndexIngestion.Prices;
using Billing.Inputs;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Files;

namespace Billing.IndexIngestion.Downloads;

/// <summary>
/// Asks GME only for days that have no hourly prices, so it never replaces those that the operator loaded.
/// </summary>
internal sealed class GmeDownload(
    Store store,
    DownloadSettings settings,
    FileReceiver receiver,
    IClock clock,
    TimeProvider time,
    ILogger<GmeDownload> log
) : ScheduledDownload(FileKind.GmePrices, settings.GmeAddress, settings, receiver, clock, time, log)
{
    protected override async Task Fetch(DayRange wanted, CancellationToken stop)
    {
        GmeClient? gme = null;
        foreach (var days in JoinIntoRuns(await FindMissingDays(wanted, stop)))
        {
            gme ??= await GmeClient.SignIn(Host, Settings, stop);
            if (await gme.FetchPrices(days, stop) is not { } zip)
            {
                ReportFailure($"GME gave no prices for {days}");
                continue;
            }

            var name = $"GME_MGP_{days.From.Iso()}_{days.To.Iso()}.json";
            foreach (var file in Archives.Unpack(name, new MemoryStream(zip)))
            {
                await Import(new InputFile(name, file.Content ?? []));
            }
        }
    }

    private async Task<IEnumerable<LocalDate>> FindMissingDays(DayRange wanted, CancellationToken stop)
    {
        await using var session = store.OpenReadSession();
        var months = await session.LoadManyAsync<PriceMonth>(stop, wanted.EachMonth().Select(month => month.Iso()));
        var pricedDays = months.SelectMany(month => month.Market.Days).Select(day => day.Value.Day);
        return wanted.EachDay().Except(pricedDays);
    }

    /// <summary>
    /// Runs of consecutive days, oldest first. None is longer than a month, to stay inside GME's quotas.
    /// </summary>
    private static List<DayRange> JoinIntoRuns(IEnumerable<LocalDate> days)
    {
        List<DayRange> runs = [];
        foreach (var day in days)
        {
            var startsMonth = day.Day == 1;
            var followsLastRun = runs.Count > 0 && runs[^1].To.PlusDays(1) == day;
            if (followsLastRun && !startsMonth)
            {
                runs[^1] = runs[^1] with { To = day };
            }
            else
            {
                runs.Add(new DayRange(day, day));
            }
        }

        return runs;
    }
}
