using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing;
using Billing.Pricing.Rates;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>
/// Readings, consumption and its history (articles 8.3 and 8.9). Every estimate says that it is one.
/// </summary>
internal static class ConsumptionPanels
{
    private const string HistoryTitle = "Informazioni storiche";

    private static readonly string[] NoBands = ["", "", ""];

    private static readonly Table ReadingTable = new(
        new("Lettura del"),
        new("Tipo"),
        new("F1", 68),
        new("F2", 68),
        new("F3", 68),
        new("Monoraria", 68)
    );

    private static readonly Table ConsumptionTable = new(
        new("Consumi, in kWh"),
        new("F1", 58),
        new("F2", 58),
        new("F3", 58),
        new("Effettivi", 62),
        new("Stimati", 62),
        new("Fatturati", 62)
    );

    private static readonly Table ReactiveTable = new(
        new("Energia reattiva"),
        new("Prelevata, kVARh", 85),
        new("Fatturata, kVARh", 85),
        new("Rapporto con l’attiva", 90),
        new("Fattore di potenza", 85)
    );

    private static readonly BarChart HistoryChart = new(
        new ChartSeries("F1, kWh", Ink.Brand),
        new ChartSeries("F2, kWh", Ink.Soft),
        new ChartSeries("F3, kWh", Ink.Accent),
        new ChartSeries("Senza fasce, kWh", Ink.Muted)
    );

    public static Panel BuildReadings(BillDocumentData data)
    {
        // The reading that ends one month also starts the next.
        var readings = data
            .Costs.SelectMany(cost => cost.Metered?.Readings ?? [])
            .DistinctBy(reading => (reading.Day, reading.Quality, reading.Registers.Sum()));
        var months = data.Bill.Months.Select(shown => shown.Month).ToList();
        Piece?[] rows =
        [
            .. ReadingTable.WithHead(readings.Select(ReadingRow)),
            .. ConsumptionTable.WithHead(months.Zip(data.Costs, ConsumptionRow)),
            .. ReactiveTable.WithHead(months.Zip(data.Costs, ReactiveRow).OfType<Piece>()),
            data.Bill.EstimatedKwh > 0 ? Callout(Text(data.Notices.Estimates)) : null,
        ];
        return new Panel("Letture e consumi", rows);
    }

    public static Panel BuildHistory(BillDocumentData data)
    {
        var history = data.Facts.History;
        if (YearSoFar.From(data.Facts) is not { } year)
        {
            return new Panel(HistoryTitle, []);
        }

        var hasEstimates = history.Any(month => month.Estimated);
        Piece?[] rows =
        [
            .. Grid(
                columns: 2,
                Fact(year.ConsumptionCaption, year.Kwh.AsKwh()),
                Fact(year.SpendingCaption, year.Gross.AsEuro())
            ),
            HistoryChart.Draw([.. history.Select(ToBar)]),
            hasEstimates ? Text("* consumo stimato, in tutto o in parte", Style.Small) : null,
            PeakPowerNote(history),
        ];
        return new Panel(HistoryTitle, rows);
    }

    private static Bar ToBar(MonthUse use)
    {
        var kwh = Round.Kwh(use.Wh.Total).WithDecimals(0);
        return new Bar(use.Month, use.Estimated ? $"{kwh}*" : kwh, [use.Wh.F1, use.Wh.F2, use.Wh.F3, use.Wh.Unbanded]);
    }

    private static Piece? PeakPowerNote(IReadOnlyList<MonthUse> history)
    {
        var peaks = Italian.JoinGiven("; ", history.TakeLast(YearSoFar.MonthsInYear).Select(DescribePeak));
        return peaks is null ? null : Text($"Livello massimo di potenza prelevata, in kW. {peaks}", Style.Small);
    }

    private static string? DescribePeak(MonthUse use) =>
        use.PeakKw is { } kw ? $"{Italian.AbbreviateMonth(use.Month.Month)} {use.Month.Year}: {kw.AsNumber()}" : null;

    private static Piece ReadingRow(ShownReading reading)
    {
        var quality = reading.Quality switch
        {
            Quality.Actual => "rilevata",
            Quality.SelfRead => "autolettura",
            Quality.Estimated => "stimata",
        };
        var kind = reading.Ka is { } ka && ka != 1 ? $"{quality}, costante {ka.AsNumber()}" : quality;
        string[] registers = reading.Registers is [var allHours]
            ? [.. NoBands, allHours.AsNumber()]
            : [.. reading.Registers.Select(Italian.AsNumber)];
        return ReadingTable.Row([reading.Day.InItalian(), kind, .. registers]);
    }

    private static Piece ConsumptionRow(YearMonth month, MonthCost cost)
    {
        var bands = cost.Metered?.Wh is { Unbanded: 0 } wh
            ? [InThousands(wh.F1), InThousands(wh.F2), InThousands(wh.F3)]
            : NoBands;
        var actualKwh = cost.Kwh - cost.EstimatedKwh;
        return ConsumptionTable.Row([
            month.InItalian(),
            .. bands,
            actualKwh.AsNumber(),
            cost.EstimatedKwh.AsNumber(),
            cost.Kwh.AsNumber(),
        ]);
    }

    /// <returns>Null unless the point is large, and the meter gave both active and reactive energy.</returns>
    private static Piece? ReactiveRow(YearMonth month, MonthCost cost)
    {
        if (cost.Metered is not { Reactive: { } varh, Wh.Total: > 0 } metered)
        {
            return null;
        }

        var isLargePoint = cost.Terms.Any(terms => terms.AvailableKw > RateClasses.LargePointKw);
        if (!isLargePoint)
        {
            return null;
        }

        var billedKvarh = cost.Lines.Where(line => line.IsReactive()).Sum(line => line.Quantity);
        var ratioToActive = (decimal)varh.Total / metered.Wh.Total;
        var powerFactor = (decimal)Math.Cos(Math.Atan((double)ratioToActive));
        return ReactiveTable.Row(
            month.InItalian(),
            InThousands(varh.Total),
            billedKvarh.AsNumber(),
            Round.To(3, ratioToActive).AsPercent(),
            powerFactor.WithDecimals(3)
        );
    }

    /// <summary>Wh as kWh, or varh as kVARh, without the unit.</summary>
    private static string InThousands(long energy) => Round.Kwh(energy).AsNumber();
}
