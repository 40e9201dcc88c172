namespace Billing.Contracts;

/// <summary>An offer was retired, or brought back. The highest revision holds.</summary>
public sealed record OfferRetirementChanged(string Offer, int Revision, bool Retired);
