using Billing.Inputs.Values;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>
/// What one transaction says, or an entry says of itself. Its entry decides which movement that makes.
/// </summary>
internal sealed record BankTransaction(int Line)
{
    /// <summary>The bank's own reference.</summary>
    public string? Reference { get; init; }

    /// <summary>The reference that its details give, even where <see cref="Reference"/> is its entry's.</summary>
    public string? DetailReference { get; init; }

    /// <summary>For one part of an entry: what the whole is for, negative for money out.</summary>
    public decimal? EntryAmount { get; init; }

    public string? EndToEndId { get; init; }

    public string? Batch { get; init; }

    public bool? IsCredit { get; init; }

    /// <summary>Null unless it is stated in EUR.</summary>
    public decimal? Amount { get; init; }

    /// <summary>What was asked for, before any charges.</summary>
    public decimal? Instructed { get; init; }

    public decimal? Fee { get; init; }

    public bool FeeIsIncluded { get; init; }

    /// <summary>It is marked as undoing a payment, in either direction.</summary>
    public bool IsReversal { get; init; }

    /// <summary>It is marked as being about a transfer, whose EndToEndId is the payer's and may repeat.</summary>
    public bool IsTransfer { get; init; }

    public string? Reason { get; init; }

    public string? Remittance { get; init; }

    /// <summary>What the bank adds to the payer's text. It may hold our ids, and is no part of a key.</summary>
    public IReadOnlyList<string> BanksWords { get; init; } = [];

    public string? PayerName { get; init; }

    /// <summary>Who gave the order. For a transfer, CBI's files name the payer only so.</summary>
    public string? Initiator { get; init; }

    /// <summary>It is what its entry books beyond the sum of the other transactions.</summary>
    public bool IsEntrysCharges { get; init; }

    public string? PayerIban { get; init; }

    public bool NamesOnePayment => EndToEndId is not null;

    /// <summary>The EndToEndId of the direct debit that it returns, if it returns one.</summary>
    public string? ReturnedDebitId => Kind == MovementKind.Return && !IsTransfer ? EndToEndId : null;

    /// <summary>Money that comes in is a credit, even if it undoes a payment that went out.</summary>
    private MovementKind Kind =>
        this switch
        {
            { IsCredit: true } => MovementKind.Credit,
            { IsCredit: false, IsReversal: true } => MovementKind.Return,
            _ => MovementKind.Debit,
        };

    public static IReadOnlyList<string> ListTexts(params string?[] texts) => [.. texts.OfType<string>()];

    public static BankTransaction Read(Element element, BankCodes codes)
    {
        var meaning = codes.FindMeaning(ReadCbiCode(element));
        var references = element.At("Refs");
        var parties = element.At("RltdPties");
        var codeFamily = element.At("BkTxCd", "Domn", "Fmly");
        var charges = ListCharges(element);
        var instructed = ReadIfInEuros(element.At("AmtDtls", "InstdAmt", "Amt"));
        return new BankTransaction(element.Line)
        {
            Reference = references.ReferenceAt("AcctSvcrRef") ?? element.ReferenceAt("AcctSvcrRef"),
            DetailReference = references.ReferenceAt("AcctSvcrRef"),
            EndToEndId = references.ReferenceAt("EndToEndId"),
            Batch = TransactionFields.ReadBatchId(references),
            IsCredit = ReadIsCredit(element),
            Amount = ReadAmount(element) ?? instructed,
            Instructed = instructed,
            Fee = ReadFee(element, charges),
            FeeIsIncluded = charges.Exists(charge => charge.IsTrue("ChrgInclInd")),
            IsReversal =
                IsMarkedAsReversal(element) || HasReversalCode(codeFamily) || meaning == BankCodeMeaning.Return,
            IsTransfer = HasTransferCode(codeFamily) || meaning == BankCodeMeaning.Transfer,
            Reason = element.At("RtrInf", "Rsn").ToCode(),
            Remittance = TransactionFields.ReadRemittance(element)
                ?? element.TextAt("AddtlTxInf")
                ?? element.TextAt("AddtlNtryInf"),
            BanksWords = ListTexts(element.TextAt("AddtlTxInf"), element.TextAt("AddtlNtryInf")),
            PayerName = TransactionFields.ReadPayerName(parties),
            Initiator = parties.TextAt("InitgPty", "Nm") ?? parties.TextAt("InitgPty", "Pty", "Nm"),
            PayerIban = TransactionFields.ReadPayerIban(parties),
        };
    }

    /// <summary>
    /// The only transaction of an entry is that entry: the entry's amount is what was booked, and its reference is in
    /// every file that shows it.
    /// </summary>
    public BankTransaction AsWholeEntry(BankTransaction entry)
    {
        var ownAmountIfDifferent = Amount == entry.Amount ? null : Amount;
        return this with
        {
            Reference = entry.Reference ?? Reference,
            IsCredit = entry.IsCredit,
            Amount = entry.Amount,
            Instructed = Instructed ?? entry.Instructed ?? ownAmountIfDifferent,
            Fee = Fee ?? entry.Fee,
            FeeIsIncluded = FeeIsIncluded || entry.FeeIsIncluded,
            Remittance = Remittance ?? entry.Remittance,
            BanksWords = [.. BanksWords, .. entry.BanksWords],
        };
    }

    /// <summary>Only a return has its fee set apart.</summary>
    public BankMovement ToMovement(string key, LocalDate day)
    {
        var isReturn = Kind == MovementKind.Return;
        var isTransferIn = IsTransfer && Kind == MovementKind.Credit;
        return new BankMovement(key, Kind, day, isReturn ? CalculateAmountWithoutFee() : Amount)
        {
            EndToEndId = EndToEndId,
            Batch = Batch,
            Remittance = JoinTexts(),
            PayerName = PayerName ?? (isTransferIn ? Initiator : null),
            PayerIban = PayerIban,
            Reason = Reason,
            Fee = isReturn ? Fee : null,
        };
    }

    public BankBooking ToBooking(EntryPlace place) =>
        new(Amount ?? throw new RefusalException("Amt is missing"))
        {
            Account = place.Account,
            Reference = DetailReference,
            EntryReference = place.Reference,
            EntryAmount = EntryAmount,
            IsReversal = IsReversal,
            Format = place.Format,
        };

    /// <summary>Other issuers' codes mean other things.</summary>
    private static string? ReadCbiCode(Element element)
    {
        var code = element.At("BkTxCd", "Prtry");
        return code.TextAt("Issr")?.ToUpperInvariant() is "CBI" or "ABI" ? code.TextAt("Cd") : null;
    }

    /// <summary>Version 2 repeats <c>Chrgs</c>, and version 8 has records inside it.</summary>
    private static List<Element> ListCharges(Element element)
    {
        var charges = new List<Element>();
        foreach (var charge in element.ChildrenNamed("Chrgs"))
        {
            if (charge.HasChild("Rcrd"))
            {
                charges.AddRange(charge.ChildrenNamed("Rcrd"));
            }
            else
            {
                charges.Add(charge);
            }
        }

        return charges;
    }

    private static bool? ReadIsCredit(Element element) =>
        element.Optional("CdtDbtInd") is { } direction ? direction.ToOneOf("CRDT", "DBIT") == "CRDT" : null;

    private static decimal? ReadAmount(Element element) =>
        ReadIfInEuros(element.FindChild("Amt") ?? Element.None) ?? ReadIfInEuros(element.At("AmtDtls", "TxAmt", "Amt"));

    /// <summary>The sum of the charges in EUR, or else the total that the bank states.</summary>
    private static decimal? ReadFee(Element element, List<Element> charges)
    {
        var chargesInEuros = charges.Where(charge => !charge.At("Amt").IsForeignCurrency());
        if (TransactionFields.SumCharges(chargesInEuros) is { } sum)
        {
            return sum;
        }

        var total = ReadIfInEuros(element.At("Chrgs", "TtlChrgsAndTaxAmt"));
        return total > 0 ? total : null;
    }

    private static decimal? ReadIfInEuros(Element amount) => amount.IsForeignCurrency() ? null : amount.ToEuros();

    private static bool IsMarkedAsReversal(Element element) => element.HasChild("RtrInf") || element.IsTrue("RvslInd");

    /// <summary>An unpaid, cancelled or reversed direct debit, or a returned transfer.</summary>
    private static bool HasReversalCode(Element codeFamily) =>
        codeFamily.TextAt("SubFmlyCd") is "UPDD" or "RCDD" or "PRDD" or "RRTN";

    /// <summary>A received or issued transfer, ordinary or instant.</summary>
    private static bool HasTransferCode(Element codeFamily) =>
        codeFamily.TextAt("Cd") is "RCDT" or "ICDT" or "RRCT" or "IRCT";

    private string? JoinTexts()
    {
        var text = Remittance;
        foreach (var words in BanksWords)
        {
            if (text is null || words.Contains(text, StringComparison.Ordinal))
            {
                text = words;
            }
            else if (!text.Contains(words, StringComparison.Ordinal))
            {
                text = Printable.Clean($"{text} | {words}", TransactionFields.LongestRemittance);
            }
        }

        return text;
    }

    /// <summary>
    /// The figures say whether the fee is inside the amount. Where they cannot, the bank's mark does.
    /// </summary>
    private decimal? CalculateAmountWithoutFee()
    {
        var feeIsInside = Instructed is null ? FeeIsIncluded : Instructed + Fee == Amount;
        return feeIsInside && Amount > Fee ? Amount - Fee : Amount;
    }
}
