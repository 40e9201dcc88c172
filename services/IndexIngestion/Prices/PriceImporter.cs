using Billing.Inputs;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Files;

namespace Billing.IndexIngestion.Prices;

/// <summary>Prices take effect at once, and the file imported last wins.</summary>
internal static class PriceImporter
{
    /// <returns>What the operator should know.</returns>
    public static async Task<List<string>> Import(
        UnitOfWork work,
        FileRecord file,
        FileContent content,
        LocalDate today,
        BandCalendar calendar
    )
    {
        var arrived = ByMonth(new PricesReceived(file.Id, today), content).ToList();
        await work.Lock("prices");
        var known = await work.Load<PriceMonth>(arrived.Select(each => each.Month.Iso()));

        var (notes, changed) = (new List<string>(), new List<MarketMonth>());
        foreach (var (month, brought) in arrived)
        {
            // The prices that ship with a release only fill gaps.
            var before = known.GetValueOrDefault(month.Iso()) ?? PriceMonth.Empty(month);
            if (before.Files.Contains(file.Id) || (file.Shipped && before.Market.Means is not null))
            {
                continue;
            }

            var received = before.WithMeans(brought, calendar);
            var after = before.Apply(received);
            work.Append(after, [received]);
            changed.Add(after.Market);
            if (before.Market.Means is { Value: var old } && received.Means is { Value: var now } && old != now)
            {
                notes.Add(
                    $"the PUN of {month.Iso()} changes, since this file gives other means than those in force: {Differences(old, now)}"
                );
            }
            else if (brought.Days.Count > 0 && received.Means is null)
            {
                notes.Add(
                    $"{month.Iso()} has hourly prices for {after.Market.Days.Count} of its {DayRange.Of(month).Count} days, so they give no means yet"
                );
            }
        }

        foreach (var months in changed.Chunk(12))
        {
            work.Publish(new PricesPublished(months));
        }

        return notes;
    }

    private static IEnumerable<(YearMonth Month, PricesReceived Received)> ByMonth(
        PricesReceived file,
        FileContent content
    )
    {
        return content switch
        {
            MonthlyPunContent pun => pun
                .Months.DistinctBy(row => row.Value.Month)
                .Select(row => (row.Value.Month, file with { Means = From(row, row.Value.Means) })),
            HourlyPricesContent prices => prices
                .Days.GroupBy(row => row.Value.Day.ToYearMonth())
                .Select(month => (month.Key, file with { Days = [.. month.Select(row => From(row, row.Value))] })),
            ResidualProfileContent profiles => profiles
                .Days.GroupBy(row => row.Value.Weights.Day.ToYearMonth())
                .Select(month =>
                    (
                        month.Key,
                        file with
                        {
                            Profiles =
                            [
                                .. month
                                    .GroupBy(row => row.Value.Area)
                                    .Select(area => new ResidualProfile(
                                        area.Key,
                                        [.. area.Select(row => From(row, row.Value.Weights))]
                                    )),
                            ],
                        }
                    )
                ),
            _ => throw new ArgumentException($"{content.GetType().Name} holds no prices.", nameof(content)),
        };

        Sourced<TValue> From<TRow, TValue>(Row<TRow> row, TValue value) =>
            new(value, Sources.File(file.FileId, row.Line));
    }

    private static string Differences(PunMeans old, PunMeans now) =>
        string.Join(
            ", ",
            Enum.GetValues<Band>()
                .Where(band => old.Of(band) != now.Of(band))
                .Select(band => $"{band} from {old.Of(band).Plain()} to {now.Of(band).Plain()}")
        );
}
