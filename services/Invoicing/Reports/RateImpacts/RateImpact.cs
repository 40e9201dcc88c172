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
}
