using Billing.Platform.Storage;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;

namespace Billing.Rating.Offers;

/// <summary>An offer that is being tried on the portfolio's last twelve months. Nothing of it reaches a bill.</summary>
/// <param name="OnOffer">If set, only the supplies now on that offer are tried.</param>
/// <param name="Pending">How many supplies are still to be looked at.</param>
internal sealed record OfferTrial(string Id, string Yaml, string? OnOffer, YearMonth First, YearMonth Last, int Pending)
    : IDocument
{
    private const int MonthsTried = 12;

    public static string StreamPrefix => "trial";

    public int PayMore { get; init; }

    public int PayLess { get; init; }

    public int PaySame { get; init; }

    /// <summary>Months that are left out, since they lack an input under one offer or the other.</summary>
    public int MonthsLeftOut { get; init; }

    /// <summary>The sale section, in EUR before VAT, as rated and as it would be.</summary>
    public decimal RevenueBefore { get; init; }

    public decimal RevenueAfter { get; init; }

    public decimal RevenueChange => RevenueAfter - RevenueBefore;

    public bool Complete => Pending == 0;

    internal DayRange Days => new(DayRange.Of(First).From, DayRange.Of(Last).To);

    public static OfferTrial Start(string yaml, string? onOffer, LocalDate today, int supplies)
    {
        var thisMonth = today.ToYearMonth();
        var first = thisMonth.PlusMonths(-MonthsTried);
        var last = thisMonth.PlusMonths(-1);
        return new OfferTrial(DatedId.Create(today), yaml, onOffer, first, last, Pending: supplies);
    }

    /// <summary>Whether a supply is one to try, as it stood on the trial's last day.</summary>
    public bool Includes(Supply supply, Offer offer)
    {
        var lastDay = Days.To;
        if (!Comparison.Concerns(offer, supply, lastDay))
        {
            return false;
        }

        return OnOffer is null || supply.TermsOn(lastDay).Offer.Id == OnOffer;
    }

    public OfferTrial WithResults(int lookedAt, IReadOnlyList<Comparison> results) =>
        this with
        {
            Pending = Pending - lookedAt,
            PayMore = PayMore + results.Count(result => result.Change > 0),
            PayLess = PayLess + results.Count(result => result.Change < 0),
            PaySame = PaySame + results.Count(result => result is { Change: 0, Months: > 0 }),
            MonthsLeftOut = MonthsLeftOut + results.Sum(result => result.MonthsLeftOut),
            RevenueBefore = RevenueBefore + results.Sum(result => result.SaleBefore),
            RevenueAfter = RevenueAfter + results.Sum(result => result.SaleAfter),
        };
}

/// <summary>One supply's result in a trial.</summary>
internal sealed record TriedSupply(string Id, string Trial, Comparison Comparison) : IDocument
{
    public static string StreamPrefix => "tried";
}
