using Billing.Invoicing.Accounts;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Reports.RateImpacts;

/// <summary>
/// What proposed rates would do, as of the moment when they were imported. Rating tries them, and only invoicing knows
/// what was billed.
/// </summary>
/// <param name="Id">The file's id.</param>
/// <param name="Parts">How many batches the trial has.</param>
internal sealed record RateImpact(string Id, int Parts, IReadOnlyList<int> Received) : IDocument
{
    public static string StreamPrefix => "impact";

    /// <summary>Billed months that would be rated again.</summary>
    public int BilledMonths { get; init; }

    /// <summary>The supplies that those months belong to.</summary>
    public int BilledSupplies { get; init; }

    /// <summary>What their recalculations would come to, in EUR before VAT.</summary>
    public decimal Difference { get; init; }

    /// <summary>Months not billed yet that would change, or stop waiting.</summary>
    public int UnbilledMonths { get; init; }

    /// <param name="accounts">Those of the part's supplies, by id.</param>
    public RateImpact Add(RatesTried part, IReadOnlyDictionary<string, Account> accounts)
    {
        var billed = part.Months.Where(month => IsBilled(month.Supply, month.Month)).ToList();
        return this with
        {
            Received = [.. Received, part.Proposal.Part],
            BilledMonths = BilledMonths + billed.Count,
            BilledSupplies = BilledSupplies + billed.DistinctBy(month => month.Supply).Count(),
            Difference = Difference + billed.Sum(month => month.Difference ?? 0),
            UnbilledMonths = UnbilledMonths + part.Months.Count - billed.Count,
        };

        bool IsBilled(SupplyId supply, YearMonth month) =>
            accounts.GetValueOrDefault(supply.ToString())?.CurrentMonth(month)?.Billed is not null;
    }
}
