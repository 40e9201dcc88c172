using Billing.Invoicing.Bills;
using Billing.Pdf;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>What the e-mail that carries a document says: enough to act on without opening the file.</summary>
internal static class MailWords
{
    /// <param name="bill">Null for a letter.</param>
    public static string WriteSubject(PaperRecord paper, Bill? bill) =>
        paper.Kind switch
        {
            PaperKind.Bill => NameBill(bill ?? throw new ArgumentNullException(nameof(bill))),
            PaperKind.Reminder => $"Sollecito di pagamento della bolletta {paper.RequiredArrears.Bill}",
            PaperKind.FormalNotice => NameFormalNotice(paper.RequiredArrears),
            PaperKind.DataMismatch => "Verifica dei dati della fornitura e della rata",
            PaperKind.NewTerms => "Nuove condizioni economiche della fornitura",
            PaperKind.Arrangement => ArrangementLetterPdf.Name(paper.RequiredArrangement),
            PaperKind.TermsReversal => TermsReversalPdf.Name(paper.RequiredReversal),
        };

    /// <param name="bill">Null for a letter.</param>
    public static string WriteText(PaperRecord paper, Bill? bill, Issuer supplier)
    {
        var gist = paper.Kind switch
        {
            PaperKind.Bill => SumUpBill(
                bill ?? throw new ArgumentNullException(nameof(bill)),
                paper.RequiredFacts,
                supplier
            ),
            PaperKind.Reminder or PaperKind.FormalNotice => SumUpArrears(paper.RequiredArrears, supplier),
            PaperKind.NewTerms => [$"Le nuove condizioni si applicano dal {paper.RequiredNotice.From.InItalian()}."],
            PaperKind.TermsReversal => [TermsReversalPdf.SumUp(paper.RequiredNotice.On, paper.RequiredReversal)],
            PaperKind.Arrangement =>
            [
                ArrangementLetterPdf.SumUp(paper.RequiredArrangement),
                .. ArrangementLetterPdf.ListPaymentWords(supplier, paper.RequiredArrangement),
            ],
            PaperKind.DataMismatch => [MismatchLetterPdf.SumUp(paper.RequiredMismatch)],
        };
        string?[] paragraphs =
        [
            $"Gentile {paper.Customer.Name},",
            $"in allegato trova il documento «{WriteSubject(paper, bill)}» per la fornitura {paper.Supply.Pod}.",
            Italian.JoinGiven("\n", gist),
            supplier.Name,
        ];
        return $"{Italian.JoinGiven("\n\n", paragraphs)}\n";
    }

    private static string NameFormalNotice(ArrearsLetter letter) =>
        letter.Bills is { Count: > 1 } bills
            ? $"Costituzione in mora per {bills.Count} bollette"
            : $"Costituzione in mora per la bolletta {letter.Bill}";

    private static string NameBill(Bill bill) =>
        bill.Kind switch
        {
            BillKind.Periodic or BillKind.Closing => $"Bolletta {bill.Number}",
            BillKind.CreditNote => $"Nota di credito {bill.Number}",
        };

    private static string?[] SumUpBill(Bill bill, BillFacts facts, Issuer supplier)
    {
        if (bill.Kind == BillKind.CreditNote)
        {
            return [SumUpCreditNote(bill, facts), "Questo documento non va pagato."];
        }

        var isToBePaid = facts.LeftToPay(bill) > 0;
        return
        [
            $"Totale da pagare: {bill.Due.AsEuro()}",
            isToBePaid ? $"Termine di pagamento: {bill.DueDate.InItalian()}" : null,
            PaymentWords.ExplainReplacement(bill, facts),
            bill.Prescribed > 0 ? "Parte dell’importo potrebbe non essere dovuta: legga l’avviso in bolletta." : null,
            isToBePaid ? ExplainHowToPay(bill, facts, supplier) : null,
            PaymentWords.ExplainCreditLeft(bill, facts),
            PaymentWords.ExplainSetOffs(facts),
            PaymentWords.ExplainCarried(bill),
            PartsOffer.Explain(bill, facts),
        ];
    }

    private static string SumUpCreditNote(Bill note, BillFacts facts)
    {
        var amount = (-note.Total - note.Canone).AsEuro();
        if (note is { Cancellation: not null, Corrects: { } cancelled })
        {
            var sequel = facts.SupplyVoided
                ? "perché la fornitura non ha avuto inizio"
                : "che è sostituita da una nuova";
            return $"Annulla la bolletta {cancelled.InItalian()}, di {amount}, {sequel}.";
        }

        var payout = $"Rimborso del saldo annuale del piano a rate: {amount}";
        var setOff = note.Plan?.SetOff ?? 0;
        return setOff > 0 ? $"{payout}, di cui {setOff.AsEuro()} compensati con bollette non pagate" : payout;
    }

    private static string? ExplainHowToPay(Bill bill, BillFacts facts, Issuer supplier)
    {
        if (facts.Terms.Payment == Payment.Transfer)
        {
            return CommonSections.ExplainTransfer(supplier, bill.Number);
        }

        var debited = facts.ToDebit(bill);
        return debited > 0 ? $"Addebiteremo {debited.AsEuro()} con {facts.Terms.Payment.InItalian()}." : null;
    }

    private static string?[] SumUpArrears(ArrearsLetter letter, Issuer supplier) =>
        [
            $"Importo da pagare: {letter.Open.AsEuro()}",
            $"Da pagare entro il: {letter.PayBy.InItalian()}",
            CommonSections.ExplainTransfer(supplier, letter.ListNumbers()),
        ];
}
