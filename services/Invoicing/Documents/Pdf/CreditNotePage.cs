using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>A plan's payout, or the cancellation of a bill, on one page.</summary>
internal static class CreditNotePage
{
    public static Panel Build(BillDocumentData data)
    {
        var note = data.Bill;
        var notices = data.Notices;
        var total = note.Total + note.Canone;
        var credit = -total;

        var creditName = note.Cancellation is null ? "Importo a Suo favore" : "Importo stornato";
        var headline = Headline(
            (creditName, credit.AsEuro()),
            ("Data di emissione", note.Issued.InItalian()),
            "Questo documento non va pagato."
        );
        var reason = note.Cancellation is { } cause ? ExplainCancellation(data, cause) : ExplainPayout(note, credit);
        return Panel.OnePage(
            CommonSections.Opening(
                note.Customer,
                Fact(notices.InvoiceNumber, note.Number, size: 11),
                Fact("Codice POD", note.Pod, size: 11)
            ),
            Panel.Unframed(headline),
            new Panel("Motivo", reason),
            new Panel(
                "Importi",
                [.. SectionRows(note, notices), .. VatRows(note), Table.Total("Totale", total.AsEuro())]
            ),
            new Panel("Contatti", CommonSections.Contacts(data.Issuer)),
            Panel.Unframed(Text(notices.CreditNote, Style.Small))
        );
    }

    private static Piece?[] ExplainPayout(Bill note, decimal credit)
    {
        var setOff = note.Plan?.SetOff ?? 0;
        return
        [
            Text("Rimborso del saldo annuale del piano a rate: le rate hanno superato la spesa effettiva."),
            note.Corrects is null ? null : Text($"Ai fini fiscali è collegata alla {NameCorrectedBill(note)}."),
            setOff > 0 ? Entry("Compensato con bollette non pagate", setOff.AsEuro()) : null,
            Entry("Da rimborsare", (credit - setOff).AsEuro(), Style.Strong),
        ];
    }

    private static Piece?[] ExplainCancellation(BillDocumentData data, string cause) =>
        [
            Text($"Annulla per intero la {NameCorrectedBill(data.Bill)}.", Style.Strong),
            Text(cause, lines: 4),
            Text(SayWhatFollows(data.Facts)),
        ];

    private static string SayWhatFollows(BillFacts facts) =>
        facts.SupplyVoided
            ? "La fornitura non ha avuto inizio: nulla è dovuto, e Le rimborsiamo quanto eventualmente già pagato."
            : "Al suo posto emettiamo una nuova bolletta, per la quale vale quanto eventualmente già pagato.";

    private static string NameCorrectedBill(Bill note) =>
        note.Corrects is { } bill ? $"bolletta {bill.InItalian()}" : "bolletta";

    private static IEnumerable<Piece> SectionRows(Bill note, LegalNotices notices)
    {
        (Section Section, decimal Amount)[] sums =
        [
            (Section.Sale, note.Sale),
            (Section.Network, note.Network),
            (Section.System, note.System),
            (Section.Excise, note.Excise),
            (Section.Bonus, note.Bonus),
            (Section.Recalculations, note.Recalculations),
            (Section.Other, note.Other),
            (Section.OfferAdjustment, note.OfferAdjustment),
            (Section.Canone, note.Canone),
        ];
        return sums.Where(sum => sum.Amount != 0)
            .Select(sum => Entry(LineWords.NameSection(sum.Section, notices), sum.Amount.AsEuro()));
    }

    private static IEnumerable<Piece> VatRows(Bill note) =>
        note.VatLines.Select(vat => Entry($"IVA {vat.Rate.AsPercent()} su {vat.Taxable.AsEuro()}", vat.Vat.AsEuro()));
}
