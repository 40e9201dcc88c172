namespace Billing.Stack;

/// <summary>The stack could not start. The message is written for the operator.</summary>
public sealed class StackException(string message, Exception? cause = null) : Exception(message, cause);
