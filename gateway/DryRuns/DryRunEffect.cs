using Billing.Platform.DryRuns;
using Billing.Pricing;

namespace Billing.Gateway.DryRuns;

/// <summary>What an action would do in all. The sums have VAT, and leave out the PODs that were not followed.</summary>
/// <param name="Touched">How many supplies, with one for each POD that was not followed.</param>
/// <param name="NotFollowed">The PODs beyond those that one dry run works out.</param>
/// <param name="First">The supplies that would change most.</param>
public sealed record DryRunEffect(int Touched, int NotFollowed, IReadOnlyList<SupplyEffect> First)
{
    private const int MostListed = 50;

    /// <summary>How many billed months would be billed again.</summary>
    public int RebilledMonths { get; init; }

    /// <summary>By how much those would change.</summary>
    public decimal Rebilled { get; init; }

    /// <summary>The same for all the PODs, if those that were not followed are like the others.</summary>
    public decimal? RebilledEstimate { get; init; }

    /// <summary>By how much the months that are not billed yet would change.</summary>
    public decimal Unbilled { get; init; }

    public decimal Items { get; init; }

    /// <summary>By how much the customers' balances would move at once.</summary>
    public decimal Balances { get; init; }

    internal static DryRunEffect From(IReadOnlyList<SupplyEffect> supplies, int followed, int notFollowed)
    {
        var largestFirst = supplies
            .OrderByDescending(MeasureChange)
            .ThenBy(supply => supply.Supply.ToString(), StringComparer.Ordinal);
        var months = supplies.SelectMany(supply => supply.Months).ToLookup(month => month.Billed);
        var rebilled = Round.Cents(months[true].Sum(month => month.Gross));
        var canEstimate = notFollowed > 0 && followed > 0;
        return new DryRunEffect(supplies.Count + notFollowed, notFollowed, [.. largestFirst.Take(MostListed)])
        {
            RebilledMonths = months[true].Count(),
            Rebilled = rebilled,
            RebilledEstimate = canEstimate ? Round.Cents(rebilled * (followed + notFollowed) / followed) : null,
            Unbilled = Round.Cents(months[false].Sum(month => month.Gross)),
            Items = Round.Cents(supplies.SelectMany(supply => supply.Items).Sum(item => item.Gross)),
            Balances = Round.Cents(supplies.Sum(supply => supply.BalanceAfter - supply.BalanceBefore)),
        };
    }

    private static decimal MeasureChange(SupplyEffect supply) =>
        supply.Months.Sum(month => Math.Abs(month.Gross))
        + supply.Items.Sum(item => Math.Abs(item.Gross))
        + Math.Abs(supply.BalanceAfter - supply.BalanceBefore);
}

/// <summary>The API's answer to a request that was only tried.</summary>
/// <param name="Answer">What it would have answered for real.</param>
internal sealed record DryRunAnswer(object? Answer, DryRunEffect Effect, bool DryRun = true);
