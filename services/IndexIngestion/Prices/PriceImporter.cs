using Billing.Inputs;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Files;

namespace Billing.IndexIngestion.Prices;

/// <summary>Prices take effect at once, and the file imported last wins.</summary>
internal static class PriceImporter
{
    private const int MonthsPerMessage = 12;

    /// <returns>What the operator should know.</returns>
    public static async Task<List<string>> Import(
        UnitOfWork work,
        FileRecord file,
        FileContent content,
        LocalDate today,
        BandCalendar calendar
    )
    {
        var arrived = new PriceFileSplitter(file.Id, today).SplitByMonth(content).ToList();
        await work.Lock("prices");
        var known = await work.Load<PriceMonth>(arrived.Select(part => part.Month.Iso()));

        List<string> notes = [];
        List<MarketMonth> changed = [];
        foreach (var (month, prices) in arrived)
        {
            var before = known.GetValueOrDefault(month.Iso()) ?? PriceMonth.Empty(month);
            if (!ShouldTake(file, before))
            {
                continue;
            }

            var received = before.WithMeans(prices, calendar);
            var after = before.Apply(received);
            work.Append(after, [received]);
            changed.Add(after.Market);
            if (WriteNote(before.Market, received, after.Market) is { } note)
            {
                notes.Add(note);
            }
        }

        Publish(work, changed);
        return notes;
    }

    /// <summary>Each of the file's months goes back to what the other files say.</summary>
    public static async Task TakeBack(
        UnitOfWork work,
        FileRecord file,
        FileContent content,
        string reason,
        LocalDate today,
        BandCalendar calendar
    )
    {
        var ids = new PriceFileSplitter(file.Id, today).SplitByMonth(content).Select(part => part.Month.Iso());
        await work.Lock("prices");

        List<MarketMonth> changed = [];
        foreach (var (id, before) in await work.Load<PriceMonth>(ids))
        {
            var stream = await work.Session.Events.FetchStreamAsync($"{PriceMonth.StreamPrefix}/{id}");
            var history = stream.Select(stored => stored.Data).OfType<PricesReceived>().ToList();
            if (before.TakeBack(history, file.Id, reason, today, calendar) is { } rest)
            {
                var after = before.Apply(rest);
                work.Append(after, [rest]);
                changed.Add(after.Market);
            }
        }

        Publish(work, changed);
    }

    private static void Publish(UnitOfWork work, List<MarketMonth> changed)
    {
        foreach (var months in changed.Chunk(MonthsPerMessage))
        {
            work.Publish(new PricesPublished(months));
        }
    }

    /// <summary>A file is taken once, and the prices that ship with a release only fill gaps.</summary>
    private static bool ShouldTake(FileRecord file, PriceMonth month)
    {
        var isTaken = month.Files.Contains(file.Id);
        var isGap = month.Market.Means is null;
        return !isTaken && (isGap || !file.Shipped);
    }

    /// <returns>Null if the operator need know nothing of this month.</returns>
    private static string? WriteNote(MarketMonth before, PricesReceived received, MarketMonth after)
    {
        var month = after.Month;
        if (
            before.Means is { Value: var oldMeans }
            && received.Means is { Value: var newMeans }
            && oldMeans != newMeans
        )
        {
            return $"the PUN of {month.Iso()} changes, since this file gives other means than those in force: "
                + DescribeChanges(oldMeans, newMeans);
        }

        if (received.Days.Count > 0 && received.Means is null)
        {
            var pricedDays = after.Days.Count;
            var days = DayRange.Of(month).Count;
            return $"{month.Iso()} has hourly prices for {pricedDays} of its {days} days, so they give no means yet";
        }

        return null;
    }

    private static string DescribeChanges(PunMeans before, PunMeans after)
    {
        var changes = Enum.GetValues<Band>()
            .Where(band => before.Of(band) != after.Of(band))
            .Select(band => $"{band} from {before.Of(band).Plain()} to {after.Of(band).Plain()}");
        return string.Join(", ", changes);
    }
}
