namespace Billing.Pdf;

/// <summary>What a reminder or a formal notice says of one unpaid bill.</summary>
/// <param name="Open">What is still to be paid of the bill.</param>
/// <param name="SuspensionFrom">Null when no suspension may be asked, as for the canone alone.</param>
/// <param name="InterestRate">Yearly, as a fraction: 0.055 is 5.5%.</param>
public sealed record ArrearsLetter(
    LocalDate On,
    Customer Customer,
    Pod Pod,
    string Bill,
    LocalDate Issued,
    LocalDate DueDate,
    decimal Open,
    LocalDate PayBy,
    LocalDate? SuspensionFrom,
    decimal? InterestRate
)
{
    /// <summary>Whether the bill's direct debit came back, of which the customer may know nothing.</summary>
    public bool DebitReturned { get; init; }
}
