using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing;
using Billing.Pricing.Rates;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>Readings, consumption and its history (articles 8.3 and 8.9). Every estimate says that it is one.</summary>
internal static class ConsumptionPanels
{
    private static readonly Table Registers = new(
        ("Lettura del", 0),
        ("Tipo", 0),
        ("F1", 68),
        ("F2", 68),
        ("F3", 68),
        ("Monoraria", 68)
    );
    private static readonly Table Used = new(
        ("Consumi, in kWh", 0),
        ("F1", 58),
        ("F2", 58),
        ("F3", 58),
        ("Effettivi", 62),
        ("Stimati", 62),
        ("Fatturati", 62)
    );
    private static readonly Table Reactive = new(
        ("Energia reattiva", 0),
        ("Prelevata, kVARh", 85),
        ("Fatturata, kVARh", 85),
        ("Rapporto con l’attiva", 90),
        ("Fattore di potenza", 85)
    );

    public static Panel Readings(BillDocumentData dossier)
    {
        var months = dossier.Bill.Months.Zip(dossier.Costs, (shown, cost) => (shown.Month, Cost: cost)).ToList();
        var readings = dossier
            .Costs.SelectMany(cost => cost.Metered?.Readings ?? [])
            .DistinctBy(reading => (reading.Day, reading.Quality, reading.Registers.Sum()));
        return new Panel(
            "Letture e consumi",
            [
                .. Registers.With(readings.Select(Row)),
                .. Used.With(months.Select(month => Row(month.Month, month.Cost))),
                .. Reactive.With(months.Select(month => ReactiveRow(month.Month, month.Cost)).OfType<Piece>()),
                dossier.Bill.EstimatedKwh > 0 ? Callout(Text(dossier.Wording().Estimates)) : null,
            ]
        );
    }

    public static Panel History(BillDocumentData dossier)
    {
        var (history, year) = (dossier.Facts.History, dossier.Year());
        var peaks = history
            .TakeLast(12)
            .Where(month => month.PeakKw is not null)
            .Select(month =>
                $"{Italian.Abbreviation(month.Month.Month)} {month.Month.Year}: {month.PeakKw!.Value.AsNumber()}"
            );
        return new Panel(
            "Informazioni storiche",
            year is null
                ? []
                :
                [
                    .. Grid(
                        2,
                        Fact($"{year.Name}, {year.Days.InItalian()}", year.Kwh.AsKwh()),
                        Fact(
                            $"Spesa {(year.IsWhole ? "annua sostenuta" : "da inizio fornitura")}, {year.Days.InItalian()}",
                            year.Gross.AsEuro()
                        )
                    ),
                    Pictures.Chart(
                        [
                            ("F1, kWh", Ink.Brand),
                            ("F2, kWh", Ink.Soft),
                            ("F3, kWh", Ink.Accent),
                            ("Senza fasce, kWh", Ink.Muted),
                        ],
                        [.. history.Select(BarOf)]
                    ),
                    history.Any(month => month.Estimated)
                        ? Text("* consumo stimato, in tutto o in parte", Style.Small)
                        : null,
                    Italian.JoinGiven("; ", peaks) is { } levels
                        ? Text($"Livello massimo di potenza prelevata, in kW. {levels}", Style.Small)
                        : null,
                ]
        );
    }

    private static Bar BarOf(MonthUse use) =>
        new(
            use.Month,
            Round.Kwh(use.Wh.Total).WithDecimals(0) + (use.Estimated ? "*" : ""),
            [use.Wh.F1, use.Wh.F2, use.Wh.F3, use.Wh.Unbanded]
        );

    private static Piece Row(ShownReading reading)
    {
        var kind = reading.Quality switch
        {
            Quality.Actual => "rilevata",
            Quality.SelfRead => "autolettura",
            _ => "stimata",
        };
        string[] registers = reading.Registers is [var single]
            ? ["", "", "", single.AsNumber()]
            : [.. reading.Registers.Select(Italian.AsNumber)];
        return Registers.Row([
            reading.Day.InItalian(),
            reading.Ka is { } ka && ka != 1 ? $"{kind}, costante {ka.AsNumber()}" : kind,
            .. registers,
        ]);
    }

    private static Piece Row(YearMonth month, MonthCost cost)
    {
        string[] bands = cost.Metered?.Wh is { Unbanded: 0 } wh
            ? [Round.Kwh(wh.F1).AsNumber(), Round.Kwh(wh.F2).AsNumber(), Round.Kwh(wh.F3).AsNumber()]
            : ["", "", ""];
        return Used.Row([
            month.InItalian(),
            .. bands,
            (cost.Kwh - cost.EstimatedKwh).AsNumber(),
            cost.EstimatedKwh.AsNumber(),
            cost.Kwh.AsNumber(),
        ]);
    }

    private static Piece? ReactiveRow(YearMonth month, MonthCost cost)
    {
        if (
            cost.Metered is not { Reactive: { } varh, Wh.Total: > 0 and var wh }
            || !cost.Terms.Any(terms => terms.AvailableKw > RateClasses.LargePointKw)
        )
        {
            return null;
        }

        var (ratio, billed) = (
            (decimal)varh.Total / wh,
            cost.Lines.Where(line => line.IsReactive()).Sum(line => line.Quantity)
        );
        return Reactive.Row(
            month.InItalian(),
            Round.Kwh(varh.Total).AsNumber(),
            billed.AsNumber(),
            Round.To(3, ratio).AsPercent(),
            ((decimal)Math.Cos(Math.Atan((double)ratio))).WithDecimals(3)
        );
    }
}
