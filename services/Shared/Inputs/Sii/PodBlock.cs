using System.Diagnostics;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Sii;

/// <summary>A <c>DatiPod</c>, and the fields that all kinds of flow share.</summary>
internal sealed record PodBlock(Element Element, Pod Pod, FlowCode Code, Stamp Stamp)
{
    // Codes of Motivazione, the reason for a rectification.
    private const int CancellationReason = 3;
    private const int FraudReason = 4;
    private const int FaultReason = 5;
    private const int HighestReason = 99;

    public int Line => Element.Line;

    /// <summary>The point's technical data.</summary>
    public Element Point => Element.FindChild("DatiPdp") ?? Element.None;

    public Element Measure => Element.FindChild("Misura") ?? Element.FindChild("Curva") ?? Element.None;

    /// <summary>The one day of <c>DataMisura</c>, or else the month of <c>MeseAnno</c>.</summary>
    public DayRange ReadDays()
    {
        if (Element.Optional("DataMisura")?.ToDay() is { } day)
        {
            return new DayRange(day, day);
        }

        var month = Element.Optional("MeseAnno") ?? throw new RefusalException("DataMisura or MeseAnno is missing");
        return DayRange.Of(month.ToMonth());
    }

    /// <summary>
    /// The day at whose end the block's registers stood. Without <c>DataMisura</c> it is the month's last, except in a
    /// smart meter's daily block and in a month that is not over: there it is the curve's last day.
    /// </summary>
    public LocalDate ReadRegistersDay()
    {
        var days = ReadDays();
        var curveDays = Measure.ChildrenNamed("Ea").ToList();
        if (days.Count == 1 || curveDays.Count == 0)
        {
            return days.To;
        }

        // October's long day is two elements.
        var isDaily = curveDays.DistinctBy(element => element.Text.Trim().TrimStart('0')).Count() == 1;
        var isMonthOver = days.To <= Stamp.At.Date;
        if (!isDaily && isMonthOver)
        {
            return days.To;
        }

        return curveDays.Max(element => CurveElements.ReadDay(element, days.To.ToYearMonth()));
    }

    public bool IsCancellation() => ReadReason() == CancellationReason;

    public ReconstructionCause? ReadReconstruction() =>
        ReadReason() switch
        {
            FraudReason => ReconstructionCause.Fraud,
            FaultReason => ReconstructionCause.Fault,
            _ => null,
        };

    /// <summary>A history's quantities in the standard bands, which stand beside a meter's own six.</summary>
    public Element? FindStandardBands() =>
        Element.FindChild("Consumo_StD") ?? Element.FindChild("Consumo")?.FindChild("Consumo_StD");

    /// <summary>
    /// A reading with no values yet, of the quality that <paramref name="measure"/> states.
    /// One that states none, as in a rectification, is actual and validated.
    /// </summary>
    public RegisterReading StartReading(LocalDate day, Element measure) =>
        new()
        {
            Pod = Pod,
            Day = day,
            Stamp = Stamp,
            AtActivation = Code.IsOfActivation,
            Quality = ReadQuality(measure),
            Validated = measure.Optional("Validato")?.ToOneOf("S", "N") != "N",
            Reconstruction = ReadReconstruction(),
        };

    /// <summary>The days of a <c>Consumo</c>, without its energy.</summary>
    public PeriodConsumption ReadPeriod(Element consumption)
    {
        var days = ReadDays();
        var isWholeMonth = days.Count > 1 && consumption.Optional("DataInizioPeriodo") is null;
        var from = isWholeMonth ? days.From : consumption.Required("DataInizioPeriodo").ToDay();
        if (from > days.To)
        {
            throw new RefusalException($"DataInizioPeriodo ({from.Iso()}) is after the period's end ({days.To.Iso()})");
        }

        return new PeriodConsumption
        {
            Pod = Pod,
            From = from,
            Day = days.To,
            Stamp = Stamp,
            History = Code.Kind == FlowKind.History,
            Reconstruction = ReadReconstruction(),
        };
    }

    /// <summary>The registers' digits from this day on, if <paramref name="meter"/> states them.</summary>
    public IEnumerable<Row<TechnicalData>> ReadDigits(Element meter, LocalDate from)
    {
        if (MeterFields.ReadDigits(meter) is not { } digits)
        {
            return [];
        }

        return [new(Line, new TechnicalData(Pod, from, Stamp) { Digits = digits })];
    }

    /// <summary>Other flows use <c>Motivazione</c> with other meanings.</summary>
    private int? ReadReason() =>
        Code.IsRectification ? Element.Optional("Motivazione")?.ToInteger(0, HighestReason) : null;

    private static Quality ReadQuality(Element measure) =>
        measure.Optional("TipoDato")?.ToOneOf("E", "S", "A") switch
        {
            "E" or null => Quality.Actual,
            "S" => Quality.Estimated,
            "A" => Quality.SelfRead,
            var other => throw new UnreachableException($"TipoDato {other} has no quality."),
        };
}
