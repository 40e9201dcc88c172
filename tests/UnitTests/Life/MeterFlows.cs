using Billing.Pricing;

namespace Billing.UnitTests.Life;

/// <summary>Writes what a meter counted as the SII's flows. Registers are in thousandths, before Ka.</summary>
internal sealed class MeterFlows(TrueConsumption truth)
{
    public const string Actual = "<TipoDato>E</TipoDato><Validato>S</Validato>";
    public const string Estimated = "<TipoDato>S</TipoDato><Validato>S</Validato>";
    public const string SelfRead = "<TipoDato>A</TipoDato><Validato>S</Validato>";
    public const string Unvalidated = "<TipoDato>E</TipoDato><Validato>N</Validato>";

    private const string Replaces = "<Motivazione>2</Motivazione>";

    public static string Show(Energy wh) =>
        $"{Round.Kwh(wh.F1).Plain()}/{Round.Kwh(wh.F2).Plain()}/{Round.Kwh(wh.F3).Plain()}";

    /// <summary>One file with the blocks of them all. It is sent when the last would have been.</summary>
    public static Flow Join(IReadOnlyList<Flow> flows) =>
        flows[^1] with
        {
            Block = string.Join($"</DatiPod><DatiPod><Pod>{Example.Pod}</Pod>", flows.Select(flow => flow.Block)),
        };

    public Flow Reading(string code, LocalDate day, Energy registers, string quality) =>
        new(code, Flow.Dated(day) + Measure(day, quality + Registers(registers)), day.PlusDays(3));

    public Flow Rectification(string code, LocalDate day, Energy registers, LocalDate sent) =>
        new(code, Flow.Dated(day) + Replaces + Measure(day, Registers(registers)), sent);

    /// <param name="registers">Those of the month's last day, if the block has any.</param>
    /// <param name="wrongDay">A day whose load it doubles.</param>
    public Flow Curve(DayRange days, Energy? registers, LocalDate? wrongDay)
    {
        var curve = string.Concat(days.EachDay().Select(day => Load(day, times: day == wrongDay ? 2 : 1)));
        var measure = Actual + curve + (registers is { } shown ? Registers(shown) : "");
        return new Flow("PDO", MonthOf(days.To) + Measure(days.To, measure), days.To.PlusDays(3));
    }

    /// <summary>A smart meter's day. It has no <c>DataMisura</c>.</summary>
    /// <param name="times">Anything but 1 makes its load wrong.</param>
    public Flow DailyBlock(LocalDate day, string quality, int times)
    {
        var measure = quality + Load(day, times) + Registers(truth.RegistersAtEndOf(day));
        return new Flow("PDO2G", MonthOf(day) + Measure(day, measure), day.PlusDays(1));
    }

    /// <summary>The day's true load. A smart meter's comes with its registers, as does a month's last day.</summary>
    public Flow CurveRectification(LocalDate day, LocalDate sent)
    {
        var isDaily = truth.MeterOn(day).Kind == MeterKind.Daily;
        var hasRegisters = isDaily || day == DayRange.Of(day.ToYearMonth()).To;
        var measure = Load(day, times: 1) + (hasRegisters ? Registers(truth.RegistersAtEndOf(day)) : "");
        return new Flow(isDaily ? "RFO2G" : "RFO", MonthOf(day) + Replaces + Measure(day, measure), sent);
    }

    private static string MonthOf(LocalDate day) => $"<MeseAnno>{day.Month:D2}/{day.Year}</MeseAnno>";

    private static string Registers(Energy registers) => Flow.Elements("Ea", Show(registers));

    private string Load(LocalDate day, int times) => Flow.CurveOf(day, times * truth.CountedPerQuarter(day));

    private string Measure(LocalDate day, string content) =>
        $"<DatiPdp><Ka>{truth.MeterOn(day).Ka}</Ka></DatiPdp><Misura>{content}</Misura>";
}
