using System.Text.Json.Serialization;

namespace Billing.Contracts;

// Other firms' software reads these, as docs/asyncapi.yaml describes them: add to them, but never rename or remove.

/// <summary>What one transaction did that the books must know of.</summary>
public sealed record AccountingEvents(IReadOnlyList<AccountingEvent> Events);

/// <param name="Id">The same in every delivery of the same fact.</param>
/// <param name="On">The day for the books.</param>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(BillIssuedEvent), "bill-issued")]
[JsonDerivedType(typeof(PaymentMatchedEvent), "payment-matched")]
[JsonDerivedType(typeof(PaymentReversedEvent), "payment-reversed")]
[JsonDerivedType(typeof(RefundPaidEvent), "refund-paid")]
[JsonDerivedType(typeof(RefundReversedEvent), "refund-reversed")]
[JsonDerivedType(typeof(WriteOffEvent), "write-off")]
public abstract record AccountingEvent(
    [property: JsonPropertyOrder(-1)] string Id,
    [property: JsonPropertyOrder(-1)] LocalDate On,
    [property: JsonPropertyOrder(-1)] SupplyId Supply
)
{
    [JsonPropertyOrder(-1)]
    public Pod Pod => Supply.Pod;
}

/// <summary>
/// A bill or a credit note. The customer's balance moves by <see cref="Total"/> and <see cref="Canone"/>.
/// </summary>
public sealed record BillIssuedEvent(string Number, LocalDate On, SupplyId Supply)
    : AccountingEvent($"bill-issued/{Number}", On, Supply)
{
    public required string Kind { get; init; }

    public required BookedCustomer Customer { get; init; }

    public required IReadOnlyList<BookedVat> VatLines { get; init; }

    /// <summary>The part of <see cref="Total"/> that is in no VAT line.</summary>
    public required decimal OutsideVat { get; init; }

    public required decimal Total { get; init; }

    public required decimal Canone { get; init; }

    public required decimal Due { get; init; }

    public required LocalDate DueDate { get; init; }

    /// <summary>The number of the bill that it corrects, takes back or replaces.</summary>
    public string? Corrects { get; init; }
}

public sealed record PaymentMatchedEvent(
    string Payment,
    LocalDate On,
    SupplyId Supply,
    decimal Amount,
    IReadOnlyList<BookedShare> Bills,
    decimal Surplus
) : AccountingEvent($"payment-matched/{Payment}", On, Supply)
{
    /// <summary>The bank movement that it is part of. Money that is moved keeps it, under a new payment.</summary>
    public string? Movement { get; init; }
}

/// <summary>It has the amounts of the payment that it takes back.</summary>
public sealed record PaymentReversedEvent(
    string Payment,
    LocalDate On,
    SupplyId Supply,
    decimal Amount,
    IReadOnlyList<BookedShare> Bills,
    decimal Surplus,
    string Reason
) : AccountingEvent($"payment-reversed/{Payment}", On, Supply)
{
    public string? Movement { get; init; }
}

/// <param name="Bill">Null for the refund of an overpayment.</param>
public sealed record RefundPaidEvent(
    string Refund,
    LocalDate On,
    SupplyId Supply,
    decimal Amount,
    string? Bill,
    string Reference
) : AccountingEvent($"refund-paid/{Refund}", On, Supply);

/// <summary>A refund was not paid after all, and is owed again.</summary>
public sealed record RefundReversedEvent(string Refund, LocalDate On, SupplyId Supply, decimal Amount, string Reason)
    : AccountingEvent($"refund-reversed/{Refund}", On, Supply);

/// <summary>
/// Part of a bill is written off, or is put back since it was paid after all or the write-off was wrong.
/// </summary>
/// <param name="Entry">Names this step of this write-off.</param>
/// <param name="Amount">What it takes off the customer's balance. It is negative when it puts something back.</param>
public sealed record WriteOffEvent(string Entry, LocalDate On, SupplyId Supply, string Bill, decimal Amount)
    : AccountingEvent($"write-off/{Entry}", On, Supply)
{
    public required string Kind { get; init; }

    public required string Step { get; init; }

    public required string Reason { get; init; }
}

public sealed record BookedCustomer(string Name, string? TaxCode, string? VatNumber);

public sealed record BookedVat(decimal Rate, decimal Taxable, decimal Vat);

/// <summary>What a payment put against one bill.</summary>
public sealed record BookedShare(string Number, decimal Amount);
