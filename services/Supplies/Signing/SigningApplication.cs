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

    /// <summary>The contract that was signed with this very order, or has since been corrected to it.</summary>
    public SupplyContract? Repeated => AtPod.FirstOrDefault(other => !other.IsVoided && HasThisOrder(other));

    /// <summary>The contract that has the order's first day as its own.</summary>
    public SupplyContract? OfSameDay =>
        AtPod.FirstOrDefault(other => !other.Withdrawn && other.FirstDay == Order.Start);

    /// <summary>A voided supply that had this very order.</summary>
    public SupplyContract? Voided => AtPod.FirstOrDefault(other => other.IsVoided && HasThisOrder(other));

    public SupplyId SupplyId => (Repeated ?? OfSameDay)?.SupplyId ?? FindFreeId();

    /// <summary>
    /// A mandate is named by the POD unless the order names it. Where an earlier holder has used that name, or a
    /// voided supply has for another bank account, it is named by the id.
    /// </summary>
    public string? DefaultMandate => AtPod.Any(HasUsedDefaultMandate) ? SupplyId.ToString() : null;

    /// <summary>Its customer is known as one, whatever the order says.</summary>
    public bool IsForPublicBody { get; init; }

    /// <summary>The supply that a change of holder ends, on the eve of its own first day.</summary>
    public SupplyContract? Outgoing =>
        Order.Activation == Activation.ChangeOfHolder ? AtPod.FirstOrDefault(IsCurrentHolder) : null;

    /// <summary>What stands in for an annual consumption that the order leaves out. Null if it gives one.</summary>
    public decimal? FindTypicalKwh(Offer offer) =>
        Order.AnnualKwh is null ? Quote?.Terms.AnnualKwh ?? offer.TypicalAnnualKwh : null;

    private bool HasThisOrder(SupplyContract other) => RepeatedOrders.Repeats(Order, other);

    private bool HasUsedDefaultMandate(SupplyContract other) =>
        other is { Holder: { Mandate: null, Iban: { } iban } }
        && (other.IsVoided ? iban != Order.Iban : !other.Withdrawn);

    /// <summary>
    /// An id stays with its bills, also if the supply is voided or its first day moves. The next day then names the
    /// new one. Only a withdrawn contract, which never had a bill, hands its id on.
    /// </summary>
    private SupplyId FindFreeId()
    {
        var taken = AtPod.Where(other => other.IsVoided || !other.Withdrawn).Select(other => other.SupplyId).ToList();
        var id = new SupplyId(Order.Pod, Order.Start);
        while (taken.Contains(id))
        {
            id = id with { Start = id.Start.PlusDays(1) };
        }

        return id;
    }

    private bool IsCurrentHolder(SupplyContract other) => other.End is null && other.FirstDay < Order.Start;
}
