namespace Billing.Gateway.Console.Words;

/// <summary>The same words in both languages.</summary>
public sealed record Text(string English, string Italian);
