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

    internal static Quote Of(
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
        var (sale, regulated) = (12 * totals.Sale, 12 * (totals.Network + totals.System));
        var fixedFee = Year(line =>
            line is { Section: Section.Sale, Quota: Quota.Fixed, Amount: > 0 }
            && offer.Charges.Any(charge => charge.Name == line.Component)
        );
        var (capacity, asos) = (Year(line => line.Component == "CAPACITY"), Year(line => line.Component == "ASOS"));
        return new Quote
        {
            On = on,
            Terms = terms,
            PunMonth = punMonth,
            Sale = sale,
            FixedFee = fixedFee,
            Capacity = capacity,
            Network = 12 * totals.Network,
            System = 12 * totals.System,
            Asos = asos,
            Excise = 12 * totals.Excise,
            Vat = 12 * (gross - totals.Cost.Sum(item => item.Amount)),
            Total = 12 * gross,
            Shares = new QuoteShares(
                Share(fixedFee, sale + regulated),
                Share(capacity, sale + regulated),
                Share(sale, sale + regulated),
                Share(regulated, sale + regulated),
                Share(asos, regulated)
            ),
            Monthly = gross,
            Canone = Round.Cents(canone),
            Instalment =
                offer.Plan is not { } plan ? null
                : plan.Kind == PlanKind.RataFissa ? plan.InstalmentOf(new MonthlyQuote(gross, canone))
                : plan.TierOf(terms.AnnualKwh).For(terms.Use),
            Lines = month.Lines,
        };

        decimal Year(Func<Line, bool> counts) => Round.Cents(12 * month.Lines.Where(counts).Sum(line => line.Amount));

        static decimal Share(decimal part, decimal whole) => Round.Cents(whole == 0 ? 0 : 100 * part / whole);
    }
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
