namespace Billing.Gateway.Console.Api;

/// <summary>What a page asked for does not exist.</summary>
internal sealed class MissingException : Exception;
