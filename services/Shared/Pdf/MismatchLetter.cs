namespace Billing.Pdf;

/// <summary>What the letter says that asks a customer about the SII's data, before a plan's first bill.</summary>
/// <param name="Declared">The data that the instalment was quoted on.</param>
public sealed record MismatchLetter(
    LocalDate On,
    Customer Customer,
    Pod Pod,
    Terms Declared,
    Terms BySii,
    LocalDate AnswerBy
)
{
    /// <summary>False for data that arrive in a month's last days.</summary>
    internal bool LeavesTimeToAnswer => On <= AnswerBy;
}
