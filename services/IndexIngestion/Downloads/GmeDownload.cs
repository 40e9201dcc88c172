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
    FileReceiver desk,
    IClock clock,
    TimeProvider time,
    ILogger<GmeDownload> log
) : ScheduledDownload(FileKind.GmePrices, settings.GmeAddress!, settings, desk, clock, time, log)
{
    protected override async Task Fetch(DayRange wanted, CancellationToken stop)
    {
        GmeClient? session = null;
        foreach (var days in await Missing(wanted, stop))
        {
            session ??= await GmeClient.Open(Host, Settings, stop);
            if (await session.Prices(days, stop) is not { } zip)
            {
                Report($"GME gave no prices for {days}");
                continue;
            }

            var name = $"GME_MGP_{days.From.Iso()}_{days.To.Iso()}.json";
            foreach (var file in Archives.Unpack(name, new MemoryStream(zip)))
            {
                await Import(new InputFile(name, file.Content ?? []));
            }
        }
    }

    /// <summary>
    /// Runs of consecutive days, oldest first. None is longer than a month, to stay inside GME's quotas.
    /// </summary>
    private async Task<List<DayRange>> Missing(DayRange wanted, CancellationToken stop)
    {
        await using var session = store.OpenReadSession();
        var known = (
            await session.LoadManyAsync<PriceMonth>(stop, wanted.EachMonth().Select(month => month.Iso()))
        ).SelectMany(month => month.Market.Days, (_, day) => day.Value.Day);

        // Along a run, the date and the position rise together.
        return
        [
            .. wanted
                .EachDay()
                .Except(known)
                .Index()
                .GroupBy(each => (each.Item.ToYearMonth(), each.Item.PlusDays(-each.Index)), each => each.Item)
                .Select(run => new DayRange(run.First(), run.Last())),
        ];
    }
}
