namespace Billing.Contracts;

/// <summary>
/// Where another system left a contract, as of its last bill. The supply starts here on the first day that that bill
/// does not show.
/// </summary>
public sealed record Takeover
{
    /// <summary>
    /// What the customer still owed, or if negative the credit. The first bill's amount due takes it in.
    /// </summary>
    public decimal? Balance { get; init; }

    /// <summary>The deposit that the supplier holds. Zero says that none is to be asked for.</summary>
    public decimal? Deposit { get; init; }

    /// <summary>From when the deposit earns interest. Left out, it is the supply's first day here.</summary>
    public LocalDate? DepositSince { get; init; }

    /// <summary>
    /// The place in its year, from 1 to 12, of the last instalment billed: that of the month in which the supply starts
    /// here.
    /// </summary>
    public int? PlanMonth { get; init; }

    public decimal? Instalment { get; init; }

    public decimal? Cushion { get; init; }

    /// <summary>
    /// What the plan's year had used before that month. Left out, it is the annual kWh in proportion.
    /// </summary>
    public decimal? PlanKwh { get; init; }

    /// <summary>
    /// When the current prices began, for their renewal. Left out, it is the supply's first day here.
    /// </summary>
    public LocalDate? TermsFrom { get; init; }
}
