using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>
/// What one <c>TxDtls</c> says, or an entry says of itself. Its entry decides which movement that makes.
/// </summary>
internal sealed record BankTransaction(int Line)
{
    /// <summary>The bank's own reference.</summary>
    public string? Reference { get; init; }

    public string? EndToEndId { get; init; }

    public string? Batch { get; init; }

    public bool? IsCredit { get; init; }

    /// <summary>Null unless it is stated in EUR.</summary>
    public decimal? Amount { get; init; }

    /// <summary>What was asked for, before any charges.</summary>
    public decimal? Instructed { get; init; }

    public decimal? Fee { get; init; }

    public bool FeeIsIncluded { get; init; }

    /// <summary>It is marked as a return or a reversal.</summary>
    public bool Undoes { get; init; }

    /// <summary>It is marked as being about a transfer, whose EndToEndId is the payer's and may repeat.</summary>
    public bool IsTransfer { get; init; }

    public string? Reason { get; init; }

    public string? Remittance { get; init; }

    public string? PayerName { get; init; }

    public string? PayerIban { get; init; }

    public static BankTransaction Of(Element element)
    {
        var (references, amounts, family) = (
            element.At("Refs"),
            element.At("AmtDtls"),
            element.At("BkTxCd", "Domn", "Fmly")
        );

        // Version 2 repeats Chrgs, and version 8 has records inside it.
        List<Element> charges =
        [
            .. element.All("Chrgs").SelectMany(charge => charge.Has("Rcrd") ? charge.All("Rcrd") : [charge]),
        ];
        var instructed = InEuros(amounts.At("InstdAmt", "Amt"));
        return new BankTransaction(element.Line)
        {
            Reference = references.ReferenceAt("AcctSvcrRef") ?? element.ReferenceAt("AcctSvcrRef"),
            EndToEndId = references.ReferenceAt("EndToEndId"),
            Batch = BatchIn(references),
            IsCredit = element.Optional("CdtDbtInd") is { } direction
                ? direction.OneOf("CRDT", "DBIT") == "CRDT"
                : null,
            Amount = InEuros(element.Child("Amt") ?? Element.None) ?? InEuros(amounts.At("TxAmt", "Amt")) ?? instructed,
            Instructed = instructed,
            Fee = TransactionFields.Fee(charges.Where(charge => !charge.At("Amt").IsForeign()))
                ?? (InEuros(element.At("Chrgs", "TtlChrgsAndTaxAmt")) is > 0 and var total ? total : null),
            FeeIsIncluded = charges.Exists(charge => charge.IsTrue("ChrgInclInd")),
            Undoes =
                element.Has("RtrInf")
                || element.IsTrue("RvslInd")
                || family.TextAt("SubFmlyCd") is "UPDD" or "RCDD" or "PRDD" or "RRTN",
            IsTransfer = family.TextAt("Cd") is "RCDT" or "ICDT" or "RRCT" or "IRCT",
            Reason = element.At("RtrInf", "Rsn").Code(),
            Remittance = TransactionFields.Remittance(element)
                ?? element.TextAt("AddtlTxInf")
                ?? element.TextAt("AddtlNtryInf"),
            PayerName = TransactionFields.PayerName(element.At("RltdPties")),
            PayerIban = TransactionFields.PayerIban(element.At("RltdPties")),
        };
    }

    public static string? BatchIn(Element references) =>
        references.ReferenceAt("PmtInfId") ?? references.ReferenceAt("MsgId");

    /// <summary>
    /// The only transaction of an entry is that entry: the entry's amount is what was booked, and its reference is in
    /// every file that shows it.
    /// </summary>
    public BankTransaction AsWhole(BankTransaction entry) =>
        this with
        {
            Reference = entry.Reference ?? Reference,
            IsCredit = entry.IsCredit,
            Amount = entry.Amount,
            Instructed = Instructed ?? entry.Instructed ?? (Amount == entry.Amount ? null : Amount),
            Fee = Fee ?? entry.Fee,
            FeeIsIncluded = FeeIsIncluded || entry.FeeIsIncluded,
            Remittance = Remittance ?? entry.Remittance,
        };

    /// <summary>
    /// The amount of a return without the bank's fee, where the figures or the bank say that the fee is inside it.
    /// </summary>
    public decimal? WithoutFee() =>
        Amount > Fee && (Instructed is null ? FeeIsIncluded : Instructed + Fee == Amount) ? Amount - Fee : Amount;

    private static decimal? InEuros(Element amount) => amount.IsForeign() ? null : amount.Euros();
}
