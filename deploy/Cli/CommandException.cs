namespace Billing.Cli;

/// <summary>A refusal that ends the command with status 1 and a line on standard error.</summary>
internal sealed class CommandException(string message) : Exception(message);
