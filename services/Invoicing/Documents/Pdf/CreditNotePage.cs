using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>A plan's payout, or the cancellation of a bill, on one page.</summary>
internal static class CreditNotePage
{
    public static IEnumerable<Panel> Of(BillDocumentData dossier)
    {
        var (note, wording) = (dossier.Bill, dossier.Wording());
        var credit = -(note.Total + note.Canone);
        return
        [
            LaidOutDocument.Opening(
                note.Customer,
                Fact(wording.InvoiceNumber, note.Number, 11),
                Fact("Codice POD", note.Pod, 11)
            ),
            Panel.Unframed(
                Headline(
                    note.Cancellation is null ? "Importo a credito" : "Importo stornato",
                    credit.AsEuro(),
                    "Data di emissione",
                    note.Issued.InItalian(),
                    "Questo documento non va pagato."
                )
            ),
            new Panel("Motivo", note.Cancellation is null ? Payout(note, credit) : Cancellation(note)),
            new Panel("Importi", [.. Amounts(note, wording), Table.Total("Totale", (-credit).AsEuro())]),
            new Panel("Contatti", CommonSections.Contacts(dossier.Issuer)),
            Panel.Unframed(Text(wording.CreditNote, Style.Small)),
        ];
    }

    private static Piece?[] Payout(Bill note, decimal credit) =>
        [
            Text("Rimborso del saldo annuale del piano a rate: le rate hanno superato la spesa effettiva."),
            note.Corrects is null ? null : Text($"Si riferisce alla {Corrected(note)}."),
            note.Plan?.SetOff is > 0 and var setOff
                ? Entry("Compensato con bollette non pagate", setOff.AsEuro())
                : null,
            Entry("Da rimborsare", (credit - (note.Plan?.SetOff ?? 0)).AsEuro(), Style.Strong),
        ];

    private static Piece?[] Cancellation(Bill note) =>
        [Text($"Annulla per intero la {Corrected(note)}.", Style.Strong), Text(note.Cancellation!, lines: 4)];

    private static string Corrected(Bill note) =>
        note.Corrects is { } bill ? $"bolletta n. {bill.Number} del {bill.Issued.InItalian()}" : "bolletta";

    private static IEnumerable<Piece> Amounts(Bill note, LegalNotices wording)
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
            .Select(sum => Entry(DetailPanels.TitleOf(sum.Section, wording), sum.Amount.AsEuro()))
            .Concat(
                note.VatLines.Select(vat =>
                    Entry($"IVA {vat.Rate.AsPercent()} su {vat.Taxable.AsEuro()}", vat.Vat.AsEuro())
                )
            );
    }
}
