using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>
/// The Elementi informativi essenziali, in boxes with the titles of article 8. A box with no rows is left out.
/// </summary>
internal static class EssentialPanels
{
    private const string PrescribedAmounts = "Importi per consumi risalenti a più di due anni";

    private static readonly Table UnpaidTable = new(
        new("Bolletta non pagata"),
        new("Emessa il", 80),
        new("Scaduta il", 80),
        new("Importo insoluto", 90)
    );

    private static readonly Table TaxTable = new(
        new("Imposta"),
        new("Quantità o imponibile", 110),
        new("Aliquota", 90),
        new("Importo", 80)
    );

    public static Panel[] Build(BillDocumentData data)
    {
        var notices = data.Notices;
        return
        [
            new Panel("Caratteristiche tecniche della fornitura", TechnicalRows(data.Facts.Terms))
            {
                StartsPage = true,
                Lead = Text("Elementi informativi essenziali", Style.Title),
            },
            new Panel(PrescribedAmounts, PrescriptionRows(data)),
            ConsumptionPanels.BuildReadings(data),
            new Panel("Ricalcoli", RecalculationRows(data.Bill)),
            ConsumptionPanels.BuildHistory(data),
            new Panel(
                "Informazioni relative ai pagamenti e rateizzazione",
                [.. PaymentRows(data), .. ArrearsRows(data)]
            ),
            new Panel("Imposte", TaxRows(data)),
            new Panel("Oneri Generali di Sistema", SystemChargeRows(data.Bill, notices)),
            new Panel(
                "Mix energetico e altre informazioni",
                CommonSections.FuelShares(data.Offer.FuelMix),
                Text(notices.Efficiency)
            ),
            new Panel("Informazioni per il consumatore", Text(notices.Disputes), Text(notices.Consumers)),
            new Panel("Come trovare gli altri strumenti di trasparenza", [Text(ExplainWhereDetailIs(data))]),
        ];
    }

    private static IEnumerable<Piece> TechnicalRows(Terms terms) =>
        Grid(
            columns: 3,
            Fact("Tipologia di cliente", terms.Use.InItalian()),
            Fact("Tensione di alimentazione", terms.Voltage.InItalian()),
            Fact("Potenza disponibile", terms.AvailableKw.AsKw())
        );

    private static Piece?[] PrescriptionRows(BillDocumentData data)
    {
        if (data.Bill.FindPrescribed() is not { } prescribed)
        {
            return [];
        }

        const string NotDebited =
            "Gli importi per consumi risalenti a più di due anni sono esclusi dall’addebito automatico.";
        return
        [
            Callout(Entry(PrescribedAmounts, prescribed.AsEuro(), Style.Strong), Text(data.Notices.Prescription)),
            Entry("Parte restante del totale da pagare", (data.Bill.Due - prescribed).AsEuro()),
            data.PaysByTransfer ? null : Text(NotDebited),
            .. CommonSections.Contacts(data.Issuer),
        ];
    }

    private static Piece[] RecalculationRows(Bill bill)
    {
        if (bill.Recalculated.Count == 0)
        {
            return [];
        }

        var total = Table.Total("Totale ricalcoli, accise comprese e IVA esclusa", bill.Recalculations.AsSignedEuro());
        return [.. bill.Recalculated.SelectMany(RecalculatedMonthRows), total];
    }

    private static IEnumerable<Piece> RecalculatedMonthRows(Recalculation recalculation)
    {
        var name = $"Ricalcolo di {recalculation.Month.InItalian()}: {ReasonWords.Summarise(recalculation.Reasons)}";
        var amount = recalculation.Taxable.Sum(part => part.Amount);
        yield return Entry(name, amount.AsSignedEuro(), Style.Strong);

        foreach (var reason in recalculation.Reasons)
        {
            yield return Text(ReasonWords.Describe(reason), Style.Small);
        }

        if (recalculation.Canone != 0)
        {
            yield return Entry("Canone TV, esposto a parte", recalculation.Canone.AsSignedEuro(), Style.Small);
        }
    }

    private static IEnumerable<Piece> PaymentRows(BillDocumentData data)
    {
        yield return Text($"Modalità di pagamento: {data.Facts.Terms.Payment.InItalian()}.");

        if (data.LeftToPay == 0)
        {
            yield return Text("Per questa bolletta non c’è nulla da pagare.");
        }
        else if (CommonSections.ExplainTransfer(data.Issuer, data.Bill.Number) is { } transfer)
        {
            const string OnlyIfNotDebited = "Quanto segue vale solo per gli importi che non vengono addebitati.";
            yield return Text(data.PaysByTransfer ? transfer : $"{OnlyIfNotDebited} {transfer}");
        }

        if (PartsOffer.Explain(data.Bill, data.Facts) is { } offer)
        {
            yield return Text(offer, Style.Strong);
        }
    }

    private static Piece[] ArrearsRows(BillDocumentData data)
    {
        var unpaid = data.Facts.Unpaid;
        if (unpaid.Count == 0)
        {
            return [Text("Non risultano bollette scadute e non pagate.")];
        }

        var rows = unpaid.Select(bill =>
            UnpaidTable.Row(bill.Number, bill.Issued.InItalian(), bill.DueDate.InItalian(), bill.Open.AsEuro())
        );
        var total = Table.Total("Totale insoluto", unpaid.Sum(bill => bill.Open).AsEuro());
        return [.. UnpaidTable.WithHead(rows), total, Text(data.Notices.Arrears)];
    }

    private static Piece?[] TaxRows(BillDocumentData data)
    {
        var bill = data.Bill;
        var exciseRows = bill.LinesIn(Section.Excise)
            .GroupBy(line => new ExciseRate(line.Component, line.UnitPrice, IsPerKwh: line.Quota == Quota.Energy))
            .Select(ExciseRow);
        var vatRows = bill.VatLines.Select(vat =>
            TaxTable.Row("IVA", vat.Taxable.AsEuro(), vat.Rate.AsPercent(), vat.Vat.AsEuro())
        );
        var exemption = data.Facts.Terms.ExciseExempt is { } share
            ? Text($"Quota dei consumi esente da accisa: {share.AsPercent()}.", Style.Small)
            : null;
        var total = Table.Total("Accise e IVA", (bill.Excise + bill.Vat).AsEuro());
        return [.. TaxTable.WithHead(exciseRows.Concat(vatRows)), total, exemption, ResidentsExemptionNote(data)];
    }

    /// <summary>Says why the excise is on fewer kWh than were billed.</summary>
    private static Piece? ResidentsExemptionNote(BillDocumentData data)
    {
        var taxedKwh = data.Bill.LinesIn(Section.Excise).Sum(line => line.Quantity);
        var exemptKwh = data.Bill.Kwh - taxedKwh;
        var isExemptAsResident = data.Facts.Terms is { Use: Use.Resident, ExciseExempt: null } && exemptKwh > 0;
        return isExemptAsResident
            ? Text($"Consumi esenti da accisa nell’abitazione di residenza: {exemptKwh.AsKwh()}.", Style.Small)
            : null;
    }

    private static Piece ExciseRow(IGrouping<ExciseRate, Line> lines)
    {
        var rate = lines.Key;
        var quantity = rate.IsPerKwh ? lines.Sum(line => line.Quantity).AsKwh() : Italian.MonthCount(lines.Count());
        var unit = rate.IsPerKwh ? "kWh" : "mese";
        return TaxTable.Row(
            ItalianNames.Component(rate.Component),
            quantity,
            $"{rate.UnitPrice.AsPrice()} €/{unit}",
            lines.SumAmounts().AsEuro()
        );
    }

    private static IEnumerable<Piece> SystemChargeRows(Bill bill, LegalNotices notices)
    {
        foreach (var lines in bill.LinesIn(Section.System).GroupBy(line => line.Component))
        {
            var name = lines.Key switch
            {
                "ASOS" => notices.Asos,
                "ARIM" => notices.Arim,
                _ => lines.Key,
            };
            yield return Entry(name, lines.SumAmounts().AsEuro(), new Style(7.5));
        }
    }

    private static string ExplainWhereDetailIs(BillDocumentData data)
    {
        const string OnThisBill = "Gli Elementi di dettaglio sono in fondo a questa bolletta";
        return data.FindDetailUrl() is { } url ? $"{OnThisBill}, e su {url}" : $"{OnThisBill}.";
    }

    /// <summary>Lines of excise that have the same rate share a row.</summary>
    private sealed record ExciseRate(string Component, decimal UnitPrice, bool IsPerKwh);
}
