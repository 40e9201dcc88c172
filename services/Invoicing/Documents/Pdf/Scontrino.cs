using Billing.Invoicing.Bills;
using Billing.Pdf.Words;
using Billing.Pricing;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>
/// An <see cref="Item"/> counts towards the totals below it. A <see cref="Share"/> is part of the row above it.
/// </summary>
internal enum ScontrinoRowKind
{
    Heading,
    Item,
    Share,
    Total,
    Note,
}

internal sealed record ScontrinoRow(ScontrinoRowKind Kind, string Name, decimal Amount = 0, string MeanPrice = "");

/// <summary>
/// The rows of the Scontrino dell'energia (article 6). Their number does not grow with a bill's months, items or
/// recalculations.
/// </summary>
internal static class Scontrino
{
    public static IEnumerable<ScontrinoRow> BuildRows(Bill bill, LegalNotices wording) =>
        Supply(bill).Concat(Further(bill)).Concat(Totals(bill, wording)).OfType<ScontrinoRow>();

    private static IEnumerable<ScontrinoRow> Supply(Bill bill)
    {
        if (bill.Months.Count == 0)
        {
            return [];
        }

        var lines = bill.In(Section.Sale, Section.Network, Section.System).ToList();
        var (reactive, power, months) = (
            lines.FindAll(line => line.IsReactive()),
            lines.FindAll(line => line.Quota == Quota.Power),
            bill.Months.Count
        );
        var kvarh = reactive.Sum(line => line.Quantity);

        // Each month counts the most kW that any of its lines was charged on.
        var kwMonths = power.GroupBy(line => line.Month()).Sum(month => month.Max(line => line.Quantity));
        return
        [
            new(ScontrinoRowKind.Heading, "Quota per consumi"),
            .. Priced(
                lines.FindAll(line => line.Quota == Quota.Energy && !line.IsReactive()),
                bill.Kwh.AsKwh(),
                bill.Kwh,
                "kWh"
            ),
            .. Priced(reactive, $"Energia reattiva prelevata: {kvarh.AsNumber()} kVARh", kvarh, "kVARh").Take(1),
            new(ScontrinoRowKind.Heading, "Quota fissa e Quota potenza"),
            .. Priced(
                lines.FindAll(line => line.Quota is not (Quota.Energy or Quota.Power)),
                Italian.MonthCount(months),
                months,
                "mese"
            ),
            .. Priced(
                power,
                $"{Round.To(3, kwMonths / months).AsNumber()} kW per {Italian.MonthCount(months)}",
                kwMonths,
                "kW/mese"
            ),
        ];
    }

    private static IEnumerable<ScontrinoRow> Priced(List<Line> lines, string name, decimal quantity, string unit)
    {
        (ScontrinoRowKind Kind, string Name, List<Line> Lines)[] rows =
        [
            (ScontrinoRowKind.Item, name, lines),
            (
                ScontrinoRowKind.Share,
                "di cui spesa per la vendita di energia elettrica",
                lines.FindAll(line => line.Section == Section.Sale)
            ),
            (
                ScontrinoRowKind.Share,
                "di cui spesa per la rete e gli oneri generali di sistema",
                lines.FindAll(line => line.Section != Section.Sale)
            ),
        ];
        return rows.Where(row => row.Lines.Count > 0)
            .Select(row => new ScontrinoRow(
                row.Kind,
                row.Name,
                row.Lines.Amount(),
                quantity == 0 ? "" : $"{(row.Lines.Amount() / quantity).WithDecimals(6)} €/{unit}"
            ));
    }

    /// <summary>In the order of article 6.9.</summary>
    private static ScontrinoRow?[] Further(Bill bill) =>
        [
            bill.Months.Count == 0 ? null : new(ScontrinoRowKind.Heading, "Ulteriori voci"),
            Item(
                $"Bonus sociale ({Italian.MonthCount(bill.In(Section.Bonus).DistinctBy(line => line.Month()).Count())})",
                bill.Bonus
            ),
            .. bill
                .Items.GroupBy(item => item.Kind)
                .Select(kind => Item($"Altre partite - {kind.Key.InItalian()}", kind.Sum(item => item.Amount))),
            bill.Recalculated.Count == 0 ? null : new(ScontrinoRowKind.Item, "Totale ricalcoli", bill.Recalculations),
            Item(
                bill.CreditBroughtForward > 0 ? "Restituzione crediti" : "Importi relativi a bollette precedenti",
                -bill.CreditBroughtForward
            ),
            Item("Importi collegati all’offerta", bill.OfferAdjustment),
            new(ScontrinoRowKind.Item, "Accise e IVA", bill.Excise + bill.Vat),
        ];

    /// <summary>
    /// By article 6.10 the "Totale bolletta" takes in what earlier bills left, which <c>Bill.Total</c> does not.
    /// </summary>
    private static ScontrinoRow?[] Totals(Bill bill, LegalNotices wording)
    {
        var canone = bill.In(Section.Canone).ToLookup(line => line.Amount > 0);
        return
        [
            new(ScontrinoRowKind.Total, "Totale bolletta", bill.Total - bill.CreditBroughtForward),
            Item($"{wording.Canone} ({canone[true].Select(line => line.Month()).InItalian()})", canone[true].Amount()),
            Item(
                $"{wording.CanoneRefund} ({string.Join(", ", canone[false].Select(line => line.Days.From.Year).Distinct())})",
                canone[false].Amount()
            ),
            new(ScontrinoRowKind.Total, "Totale da pagare", bill.Due),
            bill.Prescribed is > 0 and var old
                ? new(ScontrinoRowKind.Note, "di cui importi per consumi risalenti a più di due anni", old)
                : null,
            bill.CreditLeft > 0 ? new(ScontrinoRowKind.Note, "Credito rimanente", bill.CreditLeft) : null,
        ];
    }

    private static ScontrinoRow? Item(string name, decimal amount) =>
        amount == 0 ? null : new(ScontrinoRowKind.Item, name, amount);
}
