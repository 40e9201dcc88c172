using Billing.Inputs.Xml;

namespace Billing.Inputs.Sii;

/// <summary>A <c>DatiPod</c>, and the fields that all kinds of flow share.</summary>
internal sealed record PodBlock(Element Element, Pod Pod, FlowCode Code, Stamp Stamp)
{
    private const int Cancellation = 3;

    public int Line => Element.Line;

    /// <summary>The point's technical data.</summary>
    public Element Point => Element.Child("DatiPdp") ?? Element.None;

    public Element Measure => Element.Child("Misura") ?? Element.Child("Curva") ?? Element.None;

    /// <summary>
    /// The one day of <c>DataMisura</c>, or else the month of <c>MeseAnno</c>. Registers belong to the last of them.
    /// </summary>
    public DayRange Days() =>
        Element.Optional("DataMisura")?.Day() is { } day
            ? new DayRange(day, day)
            : DayRange.Of(
                Element.Optional("MeseAnno")?.Month() ?? throw new RefusalException("DataMisura or MeseAnno is missing")
            );

    public bool Cancels() => Code.IsRectification && Element.Optional("Motivazione")?.Whole(0, 99) == Cancellation;

    /// <summary>
    /// A reading with the quality that <paramref name="measure"/> states. One that states none, as in a rectification,
    /// is actual and validated.
    /// </summary>
    public RegisterReading Reading(LocalDate day, Element measure) =>
        new()
        {
            Pod = Pod,
            Day = day,
            Stamp = Stamp,
            Quality = measure.Optional("TipoDato")?.OneOf("E", "S", "A") switch
            {
                "S" => Quality.Estimated,
                "A" => Quality.SelfRead,
                _ => Quality.Actual,
            },
            Validated = measure.Optional("Validato")?.OneOf("S", "N") != "N",
        };

    /// <summary>The days of a <c>Consumo</c>, without its energy.</summary>
    public PeriodConsumption Period(Element consumption)
    {
        var days = Days();
        var from =
            days.Count > 1 && consumption.Optional("DataInizioPeriodo") is null
                ? days.From
                : consumption.Required("DataInizioPeriodo").Day();
        return from <= days.To
            ? new PeriodConsumption
            {
                Pod = Pod,
                From = from,
                Day = days.To,
                Stamp = Stamp,
                History = Code.Kind == FlowKind.History,
            }
            : throw new RefusalException(
                $"DataInizioPeriodo ({from.Iso()}) is after the period's end ({days.To.Iso()})"
            );
    }

    /// <summary>The registers' digits from this day on, if <paramref name="meter"/> states them.</summary>
    public IEnumerable<Row<TechnicalData>> Digits(Element meter, LocalDate from) =>
        MeterFields.Digits(meter) is { } digits
            ? [new(Line, new TechnicalData(Pod, from, Stamp) { Digits = digits })]
            : [];
}
