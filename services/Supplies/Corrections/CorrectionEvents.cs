using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Corrections;

/// <summary>An earlier entry of the history no longer counts. Taking this one back puts that entry back.</summary>
/// <param name="Entry">The revision that the entry made.</param>
internal sealed record EntryTakenBack(int Entry, string Reason, LocalDate On) : ISupplyContractEvent;

/// <summary>The contract was signed on another offer than the one entered. A later one corrects it again.</summary>
/// <param name="Option">How the customer chose to pay on that offer.</param>
internal sealed record OfferCorrected(OfferRef Offer, PaymentOption Option, string Reason) : ISupplyContractEvent;
