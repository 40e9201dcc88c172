namespace Billing.Contracts;

// An instalment bill needs figures that only meter-reading and rating have. The request goes from invoicing through
// meter-reading, which adds the consumption, to rating, which prices it and answers invoicing.

public sealed record OutlooksRequested(IReadOnlyList<OutlookRequest> Requests);

public sealed record OutlooksMeasured(IReadOnlyList<MeasuredOutlook> Outlooks);

public sealed record OutlooksPriced(IReadOnlyList<Outlook> Outlooks);

/// <summary>A quote that is kept, so that a contract can be signed on it.</summary>
/// <param name="Monthly">The gross cost of one month, without the canone.</param>
public sealed record QuoteIssued(string Id, LocalDate On, Terms Terms, decimal Monthly);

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

/// <param name="Accepted">The monthly gross cost of a quote that the customer signed on.</param>
public sealed record OpeningQuote(LocalDate On, Terms Terms, decimal? Accepted = null);

/// <param name="Months">
/// Every month of the years on which the supply runs, estimated where it is not measured. They have no version.
/// </param>
public sealed record MeasuredOutlook(OutlookRequest Request, IReadOnlyList<MonthConsumption> Months);

/// <summary>What a plan's years look like from one day. None of it is ever billed as consumption.</summary>
/// <param name="VatRate">The latest known by that day.</param>
/// <param name="WaitsFor">Why figures are missing.</param>
public sealed record Outlook(
    SupplyId Supply,
    string Key,
    LocalDate On,
    decimal? VatRate,
    IReadOnlyList<MonthOutlook> Months,
    IReadOnlyList<YearOutlook> Years,
    MonthlyQuote? Opening,
    IReadOnlyList<string> WaitsFor
);

/// <param name="Gross">Sale, network, system and excise, with VAT. Null if it cannot be priced.</param>
public sealed record MonthOutlook(YearMonth Month, decimal Kwh, bool Estimated, decimal? Gross, decimal Canone);

/// <param name="Quote">For that many kWh, at the terms of the year after.</param>
public sealed record YearOutlook(YearMonth First, decimal Kwh, MonthlyQuote? Quote);

/// <param name="YearlyCanone">Zero if the holder owes none.</param>
public sealed record MonthlyQuote(decimal Gross, decimal YearlyCanone);
