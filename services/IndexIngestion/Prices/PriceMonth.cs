using Billing.Platform.Storage;
using Billing.Pricing.Calendar;

namespace Billing.IndexIngestion.Prices;

/// <summary>A month's market data, as all the files so far have left it.</summary>
/// <param name="Files">Those already taken, so that taking one again cannot undo a later one.</param>
internal sealed record PriceMonth(string Id, MarketMonth Market, IReadOnlyList<string> Files) : IDocument
{
    public static string StreamPrefix => "prices";

    public static PriceMonth Empty(YearMonth month) =>
        new(month.Iso(), new MarketMonth(month, Version: 0, KnownOn: Rome.BillableDays.From), Files: []);

    public PriceMonth Apply(PricesReceived received)
    {
        var kept = received.TakenBack is null ? Market : Empty(Market.Month).Market;
        var market = new MarketMonth(Market.Month, Market.Version + 1, received.On)
        {
            Means = received.Means ?? kept.Means,
            Days = MergeDays(received.Days, kept.Days),
            Profiles = [.. MergeProfiles(received.Profiles, kept.Profiles)],
        };
        return new PriceMonth(Id, market, [.. Files, received.FileId]);
    }

    /// <summary>The month as the other files would have left it.</summary>
    /// <param name="history">Every version so far.</param>
    /// <returns>Null if the file brought nothing to this month, or was taken back already.</returns>
    public PricesReceived? TakeBack(
        IReadOnlyList<PricesReceived> history,
        string fileId,
        string reason,
        LocalDate today,
        BandCalendar calendar
    )
    {
        var takenBack = history.Where(version => version.TakenBack is not null).Select(version => version.FileId);
        var gone = takenBack.ToHashSet();
        if (!Files.Contains(fileId) || !gone.Add(fileId))
        {
            return null;
        }

        var rest = Empty(Market.Month);
        foreach (var version in history.Where(version => !gone.Contains(version.FileId)))
        {
            // The means of hourly prices may have rested on days that are now gone.
            var asImported = version.Days.Count > 0 ? version with { Means = null } : version;
            rest = rest.Apply(rest.WithMeans(asImported, calendar));
        }

        var means = rest.Market.Means;
        if (means is not null && Sources.FindFileId(means.Source) is null)
        {
            means = means with { Source = Sources.Prices(Market with { Version = Market.Version + 1 }) };
        }

        return new PricesReceived(fileId, today)
        {
            Means = means,
            Days = rest.Market.Days,
            Profiles = rest.Market.Profiles,
            TakenBack = reason,
        };
    }

    /// <summary>Hourly prices that leave the month complete also give its means.</summary>
    public PricesReceived WithMeans(PricesReceived received, BandCalendar calendar)
    {
        if (received.Days.Count == 0)
        {
            return received;
        }

        var after = Apply(received).Market;
        if (calendar.MeansOf(after.Month, after.Days.Select(day => day.Value)) is not { } means)
        {
            return received;
        }

        return received with
        {
            Means = new Sourced<PunMeans>(means, Sources.Prices(after)),
        };
    }

    private static IEnumerable<ResidualProfile> MergeProfiles(
        IEnumerable<ResidualProfile> newer,
        IEnumerable<ResidualProfile> older
    )
    {
        foreach (var area in newer.Concat(older).GroupBy(profile => profile.Area))
        {
            var newestDays = area.First().Days;
            var olderDays = area.Skip(1).SelectMany(profile => profile.Days);
            yield return new ResidualProfile(area.Key, MergeDays(newestDays, olderDays));
        }
    }

    private static List<Sourced<HourlyValues>> MergeDays(
        IEnumerable<Sourced<HourlyValues>> newer,
        IEnumerable<Sourced<HourlyValues>> older
    ) => [.. newer.UnionBy(older, day => day.Value.Day).OrderBy(day => day.Value.Day)];
}

/// <summary>What one file brought to a month. Each part replaces what was known of the same days.</summary>
internal sealed record PricesReceived(string FileId, LocalDate On)
{
    public Sourced<PunMeans>? Means { get; init; }

    public IReadOnlyList<Sourced<HourlyValues>> Days { get; init; } = [];

    public IReadOnlyList<ResidualProfile> Profiles { get; init; } = [];

    /// <summary>Why the file was taken back. The parts are then all that the month has left.</summary>
    public string? TakenBack { get; init; }
}
