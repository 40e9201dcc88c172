using Billing.Pricing.Bills;
using Billing.Pricing.Offers;

namespace Billing.Pricing.Quotes;

/// <summary>A year's cost in EUR: twelve times one month of a twelfth of the annual kWh.</summary>
public sealed record Quote
{
    public required LocalDate On { get; init; }

    /// <summary>What was assumed.</summary>
    public required Terms Terms { get; init; }

    /// <summary>The month whose PUN was used, for an indexed offer.</summary>
    public YearMonth? PunMonth { get; init; }

    public decimal Sale { get; init; }

    /// <summary>The part of <see cref="Sale"/> that is the offer's fixed fees, before discounts.</summary>
    public decimal FixedFee { get; init; }

    /// <summary>The part of <see cref="Sale"/> that is the capacity charge.</summary>
    public decimal Capacity { get; init; }

    public decimal Network { get; init; }

    public decimal System { get; init; }

    /// <summary>Part of <see cref="System"/>.</summary>
    public decimal Asos { get; init; }

    public decimal Excise { get; init; }

    public decimal Vat { get; init; }

    public decimal Total { get; init; }

    public required QuoteShares Shares { get; init; }

    /// <summary>The gross cost of one month.</summary>
    public decimal Monthly { get; init; }

    /// <summary>A year's TV licence, where it is owed. It is not in the total.</summary>
    public decimal Canone { get; init; }

    /// <summary>For an offer with an instalment plan.</summary>
    public decimal? Instalment { get; init; }

    /// <summary>Those of the one month.</summary>
    public required IReadOnlyList<Line> Lines { get; init; }

    internal static Quote FromMonth(
        Offer offer,
        Terms terms,
        LocalDate on,
        YearMonth? punMonth,
        MonthCost month,
        decimal canone
    )
    {
        var totals = MonthTotals.Of(month);
        var gross = totals.Gross();
        var sale = Yearly(totals.Sale);
        var regulated = Yearly(totals.Network + totals.System);
        var fixedFee = SumYearly(month.Lines.Where(line => IsFixedFee(line, offer)));
        var capacity = SumYearly(month.Lines.Where(line => line.Component == "CAPACITY"));
        var asos = SumYearly(month.Lines.Where(line => line.Component == "ASOS"));
        var beforeTaxes = sale + regulated;
        return new Quote
        {
            On = on,
            Terms = terms,
            PunMonth = punMonth,
            Sale = sale,
            FixedFee = fixedFee,
            Capacity = capacity,
            Network = Yearly(totals.Network),
            System = Yearly(totals.System),
            Asos = asos,
            Excise = Yearly(totals.Excise),
            Vat = Yearly(gross - totals.Cost.Sum(item => item.Amount)),
            Total = Yearly(gross),
            Shares = new QuoteShares(
                FixedFee: Percentage(fixedFee, beforeTaxes),
                Capacity: Percentage(capacity, beforeTaxes),
                Sale: Percentage(sale, beforeTaxes),
                NetworkAndSystem: Percentage(regulated, beforeTaxes),
                Asos: Percentage(asos, regulated)
            ),
            Monthly = gross,
            Canone = Round.Cents(canone),
            Instalment = offer.Plan is { } plan
                ? CalculateInstalment(plan, terms, new MonthlyQuote(gross, canone))
                : null,
            Lines = month.Lines,
        };
    }

    private static decimal CalculateInstalment(Plan plan, Terms terms, MonthlyQuote month) =>
        plan.Kind switch
        {
            PlanKind.RataFissa => plan.InstalmentOf(month),
            PlanKind.Conguaglio => plan.TierOf(terms.AnnualKwh).For(terms.Use),
        };

    private static bool IsFixedFee(Line line, Offer offer) =>
        line is { Section: Section.Sale, Quota: Quota.Fixed, Amount: > 0 }
        && offer.Charges.Any(charge => charge.Name == line.Component);

    private static decimal Yearly(decimal monthly) => TariffYear.Months * monthly;

    private static decimal SumYearly(IEnumerable<Line> lines) => Round.Cents(Yearly(lines.Sum(line => line.Amount)));

    private static decimal Percentage(decimal part, decimal whole) => Round.Cents(whole == 0 ? 0 : 100 * part / whole);
}

/// <summary>
/// Percentages of the cost before taxes, as contracts print them. <paramref name="Asos"/> is of network and system.
/// </summary>
public sealed record QuoteShares(
    decimal FixedFee,
    decimal Capacity,
    decimal Sale,
    decimal NetworkAndSystem,
    decimal Asos
);
