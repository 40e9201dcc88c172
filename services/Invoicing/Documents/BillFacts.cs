using System.Text.Json.Serialization;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Documents;

/// <summary>One month of the history that a bill shows.</summary>
/// <param name="Wh">By band, where the meter has bands.</param>
/// <param name="Gross">What the month cost, with taxes.</param>
internal sealed record MonthUse(
    YearMonth Month,
    DayRange Days,
    Energy Wh,
    bool Estimated,
    decimal? PeakKw,
    decimal Gross
);

/// <param name="Open">What is still to be paid of it.</param>
internal sealed record UnpaidBill(string Number, LocalDate Issued, LocalDate DueDate, decimal Open);

/// <summary>What a bill's documents show beside its amounts, as it stood on the day of issue.</summary>
/// <param name="Terms">Those of the last day billed.</param>
/// <param name="OfferSince">The day on which the offer's prices began for this supply.</param>
/// <param name="History">Up to 18 billed months, oldest first, this bill's included.</param>
/// <param name="Unpaid">Earlier bills that are past their due date.</param>
internal sealed record BillFacts(
    Terms Terms,
    LocalDate? SupplyEnd,
    LocalDate OfferSince,
    [property: JsonConverter(typeof(PackedMonthUses))] IReadOnlyList<MonthUse> History,
    IReadOnlyList<UnpaidBill> Unpaid
)
{
    /// <summary>As it is on the day of issue, which may differ from the terms billed.</summary>
    public Delivery Delivery { get; init; } = Terms.Delivery;

    /// <summary>The first day of the terms that replace the offer billed. Null if none were announced.</summary>
    public LocalDate? NextOfferFrom { get; init; }

    /// <summary>False in facts that were stored before <see cref="NextOfferFrom"/> was kept.</summary>
    public bool KnowsNextOffer { get; init; }

    /// <summary>Whether another system billed the supply's first months, so that the history lacks them.</summary>
    public bool TakenOver { get; init; }

    /// <summary>On a bill that is issued anew, what was paid of the cancelled one. Null if nothing was.</summary>
    public decimal? PaidBefore { get; init; }

    /// <summary>On a credit note that no bill follows, since the supply never began.</summary>
    public bool SupplyVoided { get; init; }

    /// <summary>Whether earlier bills are open, against which the credit that this one leaves goes first.</summary>
    public bool CreditIsSetOff { get; init; }

    /// <summary>What the customer's credit has paid of earlier bills since the last one. Null if nothing.</summary>
    public IReadOnlyList<CreditSetOff>? SetOffs { get; init; }

    /// <summary>Null if the bill does not offer payment in parts.</summary>
    public PartsOffer? PartsOffer { get; init; }

    public decimal LeftToPay(Bill bill) => Math.Max(0, bill.Due - (PaidBefore ?? 0));

    /// <summary>What a mandate collects, which is never what may be prescribed.</summary>
    public decimal ToDebit(Bill bill) => Math.Max(0, LeftToPay(bill) - (bill.Prescribed ?? 0));
}
