using Billing.Inputs;
using Billing.Pricing.Offers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Signing;

/// <summary>The version of an offer that an order is signed on.</summary>
internal sealed record ChosenOffer(OfferRef Version, Offer Conditions);

/// <summary>An order, and all that deciding on it needs.</summary>
/// <param name="AtPod">Every supply that the POD has or had.</param>
/// <param name="Offer">Null if the order names an offer that does not exist.</param>
internal sealed record SigningApplication(SupplyOrder Order, IReadOnlyList<SupplyContract> AtPod, ChosenOffer? Offer)
{
    /// <summary>The row of the file, unless the order came through the API.</summary>
    public string? Source { get; init; }

    /// <summary>Set if the offer is retired.</summary>
    public string? WhyOfferIsClosed { get; init; }

    /// <summary>The quote that the order names, if there is one.</summary>
    public QuoteIssued? Quote { get; init; }

    /// <summary>The supplies with the same tax code or VAT number.</summary>
    public IReadOnlyList<SupplyContract> CustomerContracts { get; init; } = [];

    public SupplyId SupplyId => new(Order.Pod, Order.Start);

    /// <summary>The supply that a change of holder ends, on the eve of its own first day.</summary>
    public SupplyContract? Outgoing =>
        Order.Activation == Activation.ChangeOfHolder ? AtPod.FirstOrDefault(IsCurrentHolder) : null;

    /// <summary>What stands in for an annual consumption that the order leaves out. Null if it gives one.</summary>
    public decimal? FindTypicalKwh(Offer offer) =>
        Order.AnnualKwh is null ? Quote?.Terms.AnnualKwh ?? offer.TypicalAnnualKwh : null;

    private bool IsCurrentHolder(SupplyContract other) => other.End is null && other.FirstDay < Order.Start;
}
