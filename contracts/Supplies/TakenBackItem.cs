namespace Billing.Contracts;

/// <summary>A one-off item that is not owed after all. What was billed of it comes back on the next bill.</summary>
public sealed record TakenBackItem(OneOff Item, string Reason);
