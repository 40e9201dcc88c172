namespace Billing.Contracts;

/// <summary>Asks what a supply's open plan years will use and cost.</summary>
/// <param name="Key">Comes back with the answer.</param>
/// <param name="On">The day whose rates and prices are used for what lies ahead.</param>
/// <param name="Years">The first month of each plan year that is still open.</param>
/// <param name="Opening">Set while the plan has no instalment yet, or a deposit needs a month's cost.</param>
public sealed record OutlookRequest(
    string Key,
    Supply Supply,
    LocalDate On,
    IReadOnlyList<YearMonth> Years,
    OpeningQuote? Opening
)
{
    /// <summary>What the first of the years had used before another system handed the supply over.</summary>
    public decimal EarlierKwh { get; init; }
}

/// <summary>The day and the terms for which a plan's first instalment is quoted.</summary>
/// <param name="Accepted">The monthly gross cost of a quote that the customer signed on.</param>
public sealed record OpeningQuote(LocalDate On, Terms Terms, decimal? Accepted = null);

/// <summary>A request, with the consumption that meter-reading has added.</summary>
/// <param name="Months">
/// Every month of the years on which the supply runs, estimated where it is not measured. They have no version.
/// </param>
public sealed record MeasuredOutlook(OutlookRequest Request, IReadOnlyList<MonthConsumption> Months);
