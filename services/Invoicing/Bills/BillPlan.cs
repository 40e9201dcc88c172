using Billing.Pricing.Bills;

namespace Billing.Invoicing.Bills;

/// <summary>The plan's part of one bill.</summary>
/// <param name="Items">Gross sums. With the bonus and other items on top, they are what the bill comes to.</param>
internal sealed record BillPlan(decimal VatRate, IReadOnlyList<PlanItem> Items)
{
    /// <summary>The month of the instalment. Null on a bill that settles the plan, or pays out.</summary>
    public YearMonth? Month { get; init; }

    /// <summary>The bill's place in the plan's year, from 1 to 12.</summary>
    public int? Number { get; init; }

    /// <summary>The annual consumption behind the instalment.</summary>
    public decimal? AnnualKwh { get; init; }

    /// <summary>What the year's months have used so far.</summary>
    public decimal? KwhSoFar { get; init; }

    /// <summary>The canone on this bill that is inside the items, and not on top of them.</summary>
    public decimal CanoneInside { get; init; }

    /// <summary>The part of a payout that goes against arrears.</summary>
    public decimal? SetOff { get; init; }

    /// <summary>
    /// What is taxed at other rates than <see cref="VatRate"/>, before VAT. It is inside the items, and puts right the
    /// VAT of the plan's earlier sums, or settles months that had another rate.
    /// </summary>
    public IReadOnlyList<Charged> AtOtherRates { get; init; } = [];

    /// <summary>On a bill that settles or updates a year, or has a part of a conguaglio.</summary>
    public PlanYearSummary? Summary { get; init; }
}
