using System.Runtime.CompilerServices;
using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;

namespace Billing.Invoicing.Receivables.Matching;

/// <summary>All of ours that a movement names, in its fields or in its text. Any of it may not exist.</summary>
internal sealed class MovementClues
{
    // Several steps ask about the same report, and reading its text is the dearest part of each.
    private static readonly ConditionalWeakTable<BankMovement, MovementClues> AlreadyRead = [];

    private MovementClues(BankMovement reported)
    {
        var text = reported.Remittance ?? "";
        List<string> inField = [.. RemittanceText.FindDebits(reported.EndToEndId ?? "")];
        Debits = inField.Count > 0 ? inField : [.. RemittanceText.FindDebits(text)];
        Bills = inField.Count > 0 ? [] : BillNumbers.Find(text, reported.Day.Year);
        Pods = [.. RemittanceText.FindPods(text)];
        Refunds = [.. RemittanceText.FindRefunds($"{reported.EndToEndId} {text}")];
        Transfers = [.. RemittanceText.FindTransfers($"{reported.EndToEndId} {reported.Batch} {text}")];

        var isAboutOneDebit = Debits.Count > 0 || (!reported.IsBooked() && reported.EndToEndId is not null);
        File = isAboutOneDebit ? null : RemittanceText.FindFile($"{reported.Batch} {reported.EndToEndId} {text}");

        var hasNoPayer = reported is { Kind: MovementKind.Credit, PayerName: null, PayerIban: null };
        var namesNothing = File is null && Debits.Count + Pods.Count + Transfers.Count == 0 && !NamesAPrintedNumber;

        // A format with no field for the payer shows a customer's transfer only by its words.
        var mayHavePayerInText = PayerEvidence.FindPayersName(reported) is not null;
        var isTransfer = mayHavePayerInText && (RemittanceText.SpeaksOfTransfer(text) || BillsWithYear.Any());
        MayBeFileSum = hasNoPayer && namesNothing && !isTransfer;

        var isPlainMoneyOut = reported is { Kind: MovementKind.Debit, EndToEndId: null };
        MayBeTransferSum = isPlainMoneyOut && namesNothing && Refunds.Count == 0;
    }

    /// <summary>The surest first, and then in the order of the text.</summary>
    public IReadOnlyList<BillMention> Bills { get; }

    /// <summary>Their EndToEndIds.</summary>
    public IReadOnlyList<string> Debits { get; }

    /// <summary>The debit file that it is for as a whole.</summary>
    public string? File { get; }

    public IReadOnlyList<string> Pods { get; }

    /// <summary>The ids of refunds that have no bill.</summary>
    public IReadOnlyList<string> Refunds { get; }

    /// <summary>The ids of our transfer files, and the EndToEndIds of their transfers.</summary>
    public IReadOnlyList<string> Transfers { get; }

    /// <summary>It is money out for nothing, as a transfer file's sum may be.</summary>
    public bool MayBeTransferSum { get; }

    /// <summary>It is money in from nobody and for nothing, as a debit file's credit may be.</summary>
    public bool MayBeFileSum { get; }

    public IEnumerable<string> BillsWithYear =>
        Bills.Where(mention => mention.Form != NumberForm.Bare).Select(mention => mention.BillId);

    public IEnumerable<string> PrintedBills =>
        Bills.Where(mention => mention.Form == NumberForm.Printed).Select(mention => mention.BillId);

    public bool NamesAPrintedNumber => Bills.Any(mention => mention.Form == NumberForm.Printed);

    public static MovementClues Read(Movement movement) =>
        AlreadyRead.GetValue(movement.Reported, reported => new MovementClues(reported));

    public bool NamesPodOf(string supplyId) => Pods.Any(pod => supplyId.StartsWith(pod, StringComparison.Ordinal));
}
