namespace Billing.Inputs;

/// <summary>What a bank's own code says of a movement.</summary>
public enum BankCodeMeaning
{
    None,
    Transfer,

    /// <summary>A debit that came back, or any other movement that undoes one.</summary>
    Return,
}

/// <summary>
/// What CBI's transaction codes mean. The official list could not be confirmed, so they are settings.
/// </summary>
public sealed class BankCodes
{
    private const int CodeLength = 2;

    /// <summary>By CBI's two characters. A code that is not here says nothing.</summary>
    public Dictionary<string, BankCodeMeaning> Cbi { get; } =
        new(StringComparer.OrdinalIgnoreCase) { ["48"] = BankCodeMeaning.Transfer, ["Z9"] = BankCodeMeaning.Return };

    /// <param name="code">CBI's code, which the bank's own may follow, as in <c>48//00</c>.</param>
    internal BankCodeMeaning FindMeaning(string? code) =>
        code is { Length: >= CodeLength } ? Cbi.GetValueOrDefault(code[..CodeLength]) : BankCodeMeaning.None;
}
