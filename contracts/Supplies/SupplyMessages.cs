namespace Billing.Contracts;

/// <summary>A new version of an offer, as the text of its file. A version never changes.</summary>
public sealed record OfferPublished(OfferRef Offer, string Yaml);

/// <summary>
/// Supplies that started, changed or ended. Each is whole, so the highest revision is all that a consumer needs.
/// </summary>
/// <param name="Offers">The offers that they name, so that a consumer never has a supply without its offer.</param>
public sealed record SuppliesChanged(IReadOnlyList<CustomerSupply> Supplies, IReadOnlyList<OfferPublished> Offers);
