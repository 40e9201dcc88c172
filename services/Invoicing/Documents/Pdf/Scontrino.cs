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
/// The rows of the Scontrino dell'energia (article 6), which is the bill's one-page summary. Their number does not grow
/// with a bill's months, items or recalculations.
/// </summary>
internal static class Scontrino
{
    private const int MeanPriceDecimals = 6;

    public static IEnumerable<ScontrinoRow> BuildRows(Bill bill, LegalNotices notices)
    {
        List<ScontrinoRow?> rows = [];
        if (bill.Months.Count > 0)
        {
            var supplyLines = bill.LinesIn(Section.Sale, Section.Network, Section.System).ToList();
            rows.Add(Heading("Quota per consumi"));
            rows.AddRange(ConsumptionRows(supplyLines, bill.Kwh));
            rows.Add(Heading("Quota fissa e Quota potenza"));
            rows.AddRange(FixedRows(supplyLines, bill.Months.Count));
            rows.AddRange(PowerRows(supplyLines, bill.Months.Count));
            rows.Add(Heading("Ulteriori voci"));
        }

        rows.AddRange(FurtherRows(bill));
        rows.AddRange(TotalRows(bill, notices));
        return rows.OfType<ScontrinoRow>();
    }

    private static IEnumerable<ScontrinoRow> ConsumptionRows(List<Line> supplyLines, decimal kwh)
    {
        var activeLines = supplyLines.FindAll(line => line.Quota == Quota.Energy && !line.IsReactive());
        var activeRows = ItemAndShares(kwh.AsKwh(), activeLines, kwh, "kWh");

        // Reactive energy has its item, and no shares under it.
        var reactiveLines = supplyLines.FindAll(line => line.IsReactive());
        var kvarh = reactiveLines.Sum(line => line.Quantity);
        var reactiveName = $"Energia reattiva prelevata: {kvarh.AsNumber()} kVARh";
        var reactiveRow = ItemAndShares(reactiveName, reactiveLines, kvarh, "kVARh").Take(1);
        return activeRows.Concat(reactiveRow);
    }

    private static IEnumerable<ScontrinoRow> FixedRows(List<Line> supplyLines, int months)
    {
        var lines = supplyLines.FindAll(line => line.Quota is not (Quota.Energy or Quota.Power));
        return ItemAndShares(Italian.MonthCount(months), lines, months, "mese");
    }

    private static IEnumerable<ScontrinoRow> PowerRows(List<Line> supplyLines, int months)
    {
        var lines = supplyLines.FindAll(line => line.Quota == Quota.Power);

        // Each month counts the most kW that any of its lines was charged on.
        var kwMonths = lines.GroupBy(line => line.BilledMonth()).Sum(month => month.Max(line => line.Quantity));
        var meanKw = Round.To(3, kwMonths / months);
        return ItemAndShares($"{meanKw.AsKw()} per {Italian.MonthCount(months)}", lines, kwMonths, "kW/mese");
    }

    /// <summary>The lines' sum, and under it the seller's share and the regulated one, where they have lines.</summary>
    private static IEnumerable<ScontrinoRow> ItemAndShares(string name, List<Line> lines, decimal quantity, string unit)
    {
        var sale = lines.FindAll(line => line.Section == Section.Sale);
        var regulated = lines.FindAll(line => line.Section != Section.Sale);
        ScontrinoRow?[] rows =
        [
            SumUp(ScontrinoRowKind.Item, name, lines),
            SumUp(ScontrinoRowKind.Share, "di cui spesa per la vendita di energia elettrica", sale),
            SumUp(ScontrinoRowKind.Share, "di cui spesa per la rete e gli oneri generali di sistema", regulated),
        ];
        return rows.OfType<ScontrinoRow>();

        ScontrinoRow? SumUp(ScontrinoRowKind kind, string rowName, List<Line> rowLines)
        {
            if (rowLines.Count == 0)
            {
                return null;
            }

            var amount = rowLines.SumAmounts();
            var meanPrice = quantity == 0 ? "" : $"{(amount / quantity).WithDecimals(MeanPriceDecimals)} €/{unit}";
            return new ScontrinoRow(kind, rowName, amount, meanPrice);
        }
    }

    /// <summary>In the order of article 6.9.</summary>
    private static ScontrinoRow?[] FurtherRows(Bill bill)
    {
        var bonusMonths = bill.LinesIn(Section.Bonus).DistinctBy(line => line.BilledMonth()).Count();
        var oneOffRows = bill
            .Items.GroupBy(item => item.Kind)
            .Select(items =>
                ItemUnlessZero($"Altre partite - {items.Key.InItalian()}", items.Sum(item => item.Amount))
            );
        var broughtForward =
            bill.CreditBroughtForward > 0 ? "Restituzione crediti" : "Importi relativi a bollette precedenti";
        return
        [
            ItemUnlessZero($"Bonus sociale ({Italian.MonthCount(bonusMonths)})", bill.Bonus),
            .. oneOffRows,
            bill.Recalculated.Count == 0 ? null : Item("Totale ricalcoli", bill.Recalculations),
            ItemUnlessZero(broughtForward, -bill.CreditBroughtForward),
            ItemUnlessZero("Importi collegati all’offerta", bill.OfferAdjustment),
            Item("Accise e IVA", bill.Excise + bill.Vat),
        ];
    }

    /// <summary>
    /// By article 6.10 the "Totale bolletta" takes in what earlier bills left, which <c>Bill.Total</c> does not.
    /// </summary>
    private static ScontrinoRow?[] TotalRows(Bill bill, LegalNotices notices)
    {
        const string OfWhichPrescribed = "di cui importi per consumi risalenti a più di due anni";
        return
        [
            Total("Totale bolletta", bill.Total - bill.CreditBroughtForward),
            .. CanoneRows(bill, notices),
            Total("Totale da pagare", bill.Due),
            bill.FindPrescribed() is { } prescribed ? Note(OfWhichPrescribed, prescribed) : null,
            bill.CreditLeft > 0 ? Note("Credito rimanente", bill.CreditLeft) : null,
        ];
    }

    private static ScontrinoRow?[] CanoneRows(Bill bill, LegalNotices notices)
    {
        var lines = bill.LinesIn(Section.Canone).ToList();
        var charged = lines.FindAll(line => line.Amount > 0);
        var refunded = lines.FindAll(line => line.Amount <= 0);
        var chargedMonths = charged.Select(line => line.BilledMonth()).InItalian();
        var refundedYears = string.Join(", ", refunded.Select(line => line.Days.From.Year).Distinct());
        return
        [
            ItemUnlessZero($"{notices.Canone} ({chargedMonths})", charged.SumAmounts()),
            ItemUnlessZero($"{notices.CanoneRefund} ({refundedYears})", refunded.SumAmounts()),
        ];
    }

    private static ScontrinoRow Heading(string name) => new(ScontrinoRowKind.Heading, name);

    private static ScontrinoRow Item(string name, decimal amount) => new(ScontrinoRowKind.Item, name, amount);

    private static ScontrinoRow? ItemUnlessZero(string name, decimal amount) => amount == 0 ? null : Item(name, amount);

    private static ScontrinoRow Total(string name, decimal amount) => new(ScontrinoRowKind.Total, name, amount);

    private static ScontrinoRow Note(string name, decimal amount) => new(ScontrinoRowKind.Note, name, amount);
}
