namespace Billing.Contracts;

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

/// <summary>The gross cost of a typical month, and the canone that comes on top.</summary>
/// <param name="YearlyCanone">Zero if the holder owes none.</param>
public sealed record MonthlyQuote(decimal Gross, decimal YearlyCanone);
