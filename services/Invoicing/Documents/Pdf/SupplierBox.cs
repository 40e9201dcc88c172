using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>
/// The Spazio informativo del venditore, at the foot of page 1: what the customer must know to understand the amount.
/// Nothing is left out for want of room: the box shrinks instead.
/// </summary>
internal static class SupplierBox
{
    /// <summary>With its title and frame, the box is then within article 5.4's 15% of the page.</summary>
    private const double TallestContent = 110;

    private const int LinesPerNote = 3;

    public static Panel Build(BillDocumentData data)
    {
        List<Piece> rows = [.. ListNotes(data).Select(note => Text(note, lines: LinesPerNote))];
        if (data.Bill.Plan?.Summary is { } summary)
        {
            rows.Insert(0, PlanSummaryTable.Draw(summary, data));
        }

        var content = rows.Count == 0 ? null : Stack(gap: 3, rows).ShrunkToFit(TallestContent);
        return new Panel("Spazio informativo del venditore", [content]);
    }

    /// <summary>The most pressing first.</summary>
    private static IEnumerable<string> ListNotes(BillDocumentData data)
    {
        var bill = data.Bill;
        string?[] notes =
        [
            WarnOfPrescription(bill),
            PaymentWords.ExplainReplacement(bill, data.Facts),
            data.PaysByTransfer && data.LeftToPay > 0 ? CommonSections.ExplainTransfer(data.Issuer, bill.Number) : null,
            PlanFacts.WriteNote(data),
            PartsOffer.Explain(bill, data.Facts),
            PaymentWords.ExplainCreditLeft(bill, data.Facts),
            PaymentWords.ExplainSetOffs(data.Facts),
            PaymentWords.ExplainCarried(bill),
            NameLinkedBill(bill),
        ];
        return notes.OfType<string>();
    }

    private static string? WarnOfPrescription(Bill bill)
    {
        if (bill.FindPrescribed() is not { } prescribed)
        {
            return null;
        }

        return $"Il totale comprende {prescribed.AsEuro()} per consumi risalenti a più di due anni, "
            + "che potrebbero non essere dovuti: si veda l’avviso negli Elementi informativi essenziali.";
    }

    /// <summary>
    /// A bill that comes to a credit goes to SdI as a credit note, linked to the last bill. That bill was not wrong.
    /// </summary>
    private static string? NameLinkedBill(Bill bill) =>
        bill is { Original: null, Corrects: { } earlier }
            ? $"Ai fini fiscali vale come nota di credito, collegata alla bolletta {earlier.InItalian()}."
            : null;
}
