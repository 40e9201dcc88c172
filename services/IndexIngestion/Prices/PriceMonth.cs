using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.IndexIngestion.Prices;

/// <summary>What one file brought to a month. Each part replaces what was known of the same days.</summary>
internal sealed record PricesReceived(string FileId, LocalDate On)
{
    public Sourced<PunMeans>? Means { get; init; }

    public IReadOnlyList<Sourced<HourlyValues>> Days { get; init; } = [];

    public IReadOnlyList<ResidualProfile> Profiles { get; init; } = [];
}

/// <param name="Files">Those already taken, so that taking one again cannot undo a later one.</param>
internal sealed record PriceMonth(string Id, MarketMonth Market, IReadOnlyList<string> Files) : IDocument
{
    public static string StreamPrefix => "prices";

    public static void Register(StoreOptions store) =>
        store.Event<PricesReceived>("prices_received").Document<PriceMonth>();

    public static PriceMonth Empty(YearMonth month) =>
        new(month.Iso(), new MarketMonth(month, 0, Rome.BillableDays.From), []);

    public PriceMonth Apply(PricesReceived received) =>
        new(
            Id,
            new MarketMonth(Market.Month, Market.Version + 1, received.On)
            {
                Means = received.Means ?? Market.Means,
                Days = Merged(received.Days, Market.Days),
                Profiles =
                [
                    .. received
                        .Profiles.Concat(Market.Profiles)
                        .GroupBy(profile => profile.Area)
                        .Select(area => new ResidualProfile(
                            area.Key,
                            Merged(area.First().Days, area.Skip(1).SelectMany(profile => profile.Days))
                        )),
                ],
            },
            [.. Files, received.FileId]
        );

    /// <summary>Hourly prices that leave the month complete also give its means.</summary>
    public PricesReceived WithMeans(PricesReceived received, BandCalendar calendar) =>
        received.Days.Count > 0
        && calendar.MeansOf(Market.Month, Apply(received).Market.Days.Select(day => day.Value)) is { } means
            ? received with
            {
                Means = new Sourced<PunMeans>(means, Sources.Prices(Apply(received).Market)),
            }
            : received;

    private static List<Sourced<HourlyValues>> Merged(
        IEnumerable<Sourced<HourlyValues>> newer,
        IEnumerable<Sourced<HourlyValues>> older
    ) => [.. newer.UnionBy(older, day => day.Value.Day).OrderBy(day => day.Value.Day)];
}
