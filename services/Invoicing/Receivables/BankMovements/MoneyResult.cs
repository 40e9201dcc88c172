namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>What an action of the office on money came to. One that has no value has changed nothing.</summary>
/// <param name="Missing">What it is about, if there is no such thing.</param>
internal sealed record MoneyResult<T>(T? Value, string? Refusal = null, string? Missing = null)
    where T : class;
