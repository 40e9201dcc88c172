using Billing.Pricing.Rates;

namespace Billing.IndexIngestion.Rates;

/// <summary>The narrower class wins, so a new rate for a wide class may not reach all of its supplies.</summary>
internal static class NarrowerRates
{
    /// <summary>A warning for each row that loses, on some of its days, to another value in force.</summary>
    public static IEnumerable<string> Warn(IReadOnlyList<Row<Rate>> rows, RateBook book)
    {
        foreach (var (line, rate) in rows)
        {
            var winners = RateClasses.All.Where(other => IsNarrower(other, rate) && HasOtherValue(other, rate, book));
            var names = string.Join(", ", winners);
            if (names != "")
            {
                yield return $"line {line}: these narrower classes have a rate of their own, which wins: {names}";
            }
        }
    }

    private static bool IsNarrower(string rateClass, Rate rate) =>
        rateClass != rate.Class && RateClasses.AndWider(rateClass).Contains(rate.Class);

    private static bool HasOtherValue(string rateClass, Rate rate, RateBook book)
    {
        var spans = book.Find(rate.Component, rate.Quota, [rateClass], rate.Days);
        return spans.Any(span => span.Rate is { } own && own.Value.Value != rate.Value);
    }
}
