namespace Billing.Pdf;

/// <summary>What a reminder or a formal notice says of unpaid bills.</summary>
/// <param name="Bill">The oldest, if there are several.</param>
/// <param name="Open">What is still to be paid of them all.</param>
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
    /// <summary>Whether a bill's direct debit came back, of which the customer may know nothing.</summary>
    public bool DebitReturned { get; init; }

    /// <summary>All the bills of a formal notice, oldest first. Null for a letter about one bill alone.</summary>
    public IReadOnlyList<OverdueBill>? Bills { get; init; }

    /// <summary>Whether a bill has the canone, which bears no interest.</summary>
    public bool HasCanone { get; init; }

    public SuspensionWarning? Warning { get; init; }

    /// <summary>The day of a notice whose terms still run for some of the bills.</summary>
    public LocalDate? EarlierNotice { get; init; }

    /// <summary>Whether the customer holds the social bonus, and so may pay in parts.</summary>
    public bool OffersParts { get; init; }

    public string ListNumbers() => Bills is null ? Bill : string.Join(", ", Bills.Select(bill => bill.Number));
}

public sealed record OverdueBill(string Number, LocalDate Issued, LocalDate DueDate, decimal Open);

/// <summary>The terms of a suspension, as they stood on the day of the notice.</summary>
/// <param name="ReducedPower">The share of the available power that is left at first.</param>
public sealed record SuspensionWarning(
    int DaysFromReceipt,
    decimal ReducedPower,
    int ReducedPowerDays,
    decimal IndemnityWithoutNotice,
    decimal IndemnityForBrokenTerms
);
