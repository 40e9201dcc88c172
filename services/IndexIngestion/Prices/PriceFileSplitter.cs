using Billing.Inputs;

namespace Billing.IndexIngestion.Prices;

/// <summary>
/// Cuts a file of prices into what it brings to each month. Every value keeps its line as its source.
/// </summary>
internal sealed class PriceFileSplitter(string fileId, LocalDate receivedOn)
{
    public IEnumerable<(YearMonth Month, PricesReceived Prices)> SplitByMonth(FileContent content) =>
        content switch
        {
            MonthlyPunContent means => SplitMeans(means),
            HourlyPricesContent prices => SplitHourlyPrices(prices),
            ResidualProfileContent profiles => SplitProfiles(profiles),
            _ => throw new ArgumentException($"{content.GetType().Name} holds no prices.", nameof(content)),
        };

    private IEnumerable<(YearMonth Month, PricesReceived Prices)> SplitMeans(MonthlyPunContent content)
    {
        foreach (var row in content.Months.DistinctBy(row => row.Value.Month))
        {
            var means = WithSource(row.Value.Means, row.Line);
            yield return (row.Value.Month, new PricesReceived(fileId, receivedOn) { Means = means });
        }
    }

    private IEnumerable<(YearMonth Month, PricesReceived Prices)> SplitHourlyPrices(HourlyPricesContent content)
    {
        foreach (var month in content.Days.GroupBy(row => row.Value.Day.ToYearMonth()))
        {
            var days = month.Select(row => WithSource(row.Value, row.Line));
            yield return (month.Key, new PricesReceived(fileId, receivedOn) { Days = [.. days] });
        }
    }

    private IEnumerable<(YearMonth Month, PricesReceived Prices)> SplitProfiles(ResidualProfileContent content)
    {
        foreach (var month in content.Days.GroupBy(row => row.Value.Weights.Day.ToYearMonth()))
        {
            List<ResidualProfile> profiles = [];
            foreach (var area in month.GroupBy(row => row.Value.Area))
            {
                var days = area.Select(row => WithSource(row.Value.Weights, row.Line));
                profiles.Add(new ResidualProfile(area.Key, [.. days]));
            }

            yield return (month.Key, new PricesReceived(fileId, receivedOn) { Profiles = profiles });
        }
    }

    private Sourced<T> WithSource<T>(T value, int line) => new(value, Sources.File(fileId, line));
}
