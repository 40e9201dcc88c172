using Billing.Inputs.Values;
using Billing.Pricing;

namespace Billing.Inputs.Rates;

/// <summary>
/// Those of Portale Offerte's parameters that give one rate.
/// Where there are several they must be equal, unless the rate is their sum.
/// </summary>
internal sealed record RateMapping(string Component, string Class, Quota Quota, params string[] Parameters)
{
    public const int MonthsInQuarter = 3;

    private const int DecimalsNetOfLosses = 6;

    public bool IsSum { get; init; }

    /// <summary>The parameters include the network's losses, and the rate must not.</summary>
    public bool IncludesLosses { get; init; }

    /// <summary>The month of the quarter, from 1, for a rate that changes every month.</summary>
    public int? Month { get; init; }

    /// <summary>The class has no such charge today, and the file says so with a zero.</summary>
    public bool ZeroMeansNone { get; init; }

    /// <param name="quarter">The quarter's first month.</param>
    /// <param name="amounts">The file's parameters, by name.</param>
    public Rate CalculateRate(YearMonth quarter, IReadOnlyDictionary<string, decimal> amounts)
    {
        var published = CombineParameters(amounts);
        var value = IncludesLosses ? RemoveLosses(published, amounts) : published;
        RequireWithin(RatesTable.BoundsFor(Quota), value, "it");

        var confidence = IncludesLosses ? "derived" : "official";
        return new Rate(Component, Class, Quota, CalculateDays(quarter), value, confidence);
    }

    private decimal CombineParameters(IReadOnlyDictionary<string, decimal> amounts)
    {
        var parts = Parameters.Select(name => RequireAmount(amounts, name)).ToList();
        if (IsSum)
        {
            return parts.Sum();
        }

        if (parts.Distinct().Count() != 1)
        {
            throw Refuse($"{string.Join(", ", Parameters)} differ, so enter it in a table of rates");
        }

        return parts[0];
    }

    private decimal RemoveLosses(decimal published, IReadOnlyDictionary<string, decimal> amounts)
    {
        var losses = RequireAmount(amounts, PortaleOfferteMap.Losses);
        RequireWithin(Bounds.Ratio, losses, PortaleOfferteMap.Losses);
        return Round.To(DecimalsNetOfLosses, published / (1 + losses));
    }

    private DayRange CalculateDays(YearMonth quarter)
    {
        if (Month is { } month)
        {
            return DayRange.Of(quarter.PlusMonths(month - 1));
        }

        var lastMonth = quarter.PlusMonths(MonthsInQuarter - 1);
        return new DayRange(quarter.OnDayOfMonth(1), DayRange.Of(lastMonth).To);
    }

    private decimal RequireAmount(IReadOnlyDictionary<string, decimal> amounts, string name) =>
        amounts.TryGetValue(name, out var amount) ? amount : throw Refuse($"{name} is missing");

    private void RequireWithin(Bounds bounds, decimal amount, string name)
    {
        if (!bounds.Contains(amount))
        {
            throw Refuse($"{name} is not {bounds}");
        }
    }

    private RefusalException Refuse(string cause) => new($"{Component} ({Class}) cannot be worked out: {cause}");
}
