using System.Globalization;
using System.Text;
using Billing.Pricing.Calendar;

namespace Billing.Cli.Simulation.MadeUp;

/// <summary>The <c>DatiPod</c> blocks of a flow. All are actual and validated.</summary>
internal static class FlowBlocks
{
    private const string Actual = "<Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato>";

    private const string Rectified = "<TipoRettifica>P</TipoRettifica><Motivazione>2</Motivazione>";
    private const string VoltageAndConstants = "<Tensione>230</Tensione><Ka>1,000</Ka><Kr>1,000</Kr><Kp>1,000</Kp>";

    private const char SingleRateTreatment = 'M';
    private const char BandsTreatment = 'F';
    private const char HourlyTreatment = 'O';

    // Quarter-hours on the wall clock.
    private const int TwoOClock = 8;
    private const int ThreeOClock = 12;
    private const int Midnight = 96;

    /// <summary>
    /// The registers at the end of a day: a periodic reading, or that of a switch or of the last day.
    /// </summary>
    /// <param name="wh">A single register is <see cref="Energy.Unbanded"/>.</param>
    public static string Registers(Pod pod, LocalDate day, Energy wh, decimal? peakKw = null) =>
        $"{Opening(pod, day)}{Point(TreatmentOf(wh))}<Misura>{Actual}{Active(wh)}{Peak(peakKw)}</Misura></DatiPod>";

    /// <summary>Registers that take the place of those sent for the day.</summary>
    public static string Rectification(Pod pod, LocalDate day, Energy wh, decimal? peakKw = null) =>
        $"{Opening(pod, day)}{Rectified}{Point(TreatmentOf(wh))}<Misura>{Active(wh)}{Peak(peakKw)}</Misura></DatiPod>";

    /// <param name="days">In one month.</param>
    /// <param name="whOf">The Wh of a day's quarter-hour, counted on the wall clock from 0 to 95.</param>
    public static string Curve(Pod pod, DayRange days, Func<LocalDate, int, int> whOf)
    {
        var block = new StringBuilder(
            $"<DatiPod><Pod>{pod}</Pod><MeseAnno>{days.From:MM/yyyy}</MeseAnno>{Point(HourlyTreatment)}<Misura>{Actual}"
        );
        foreach (var day in days.EachDay())
        {
            foreach (var element in ElementsOf(day))
            {
                block.Append(CultureInfo.InvariantCulture, $"\n<Ea Dst=\"{element.Dst}\"");
                foreach (var quarter in element.Quarters)
                {
                    block.Append(CultureInfo.InvariantCulture, $" E{quarter + 1}=\"{Kilo(whOf(day, quarter))}\"");
                }

                block.Append(CultureInfo.InvariantCulture, $">{day.Day}</Ea>");
            }
        }

        return block.Append("</Misura></DatiPod>").ToString();
    }

    /// <summary>March's short day lacks the hour from 02:00, and October's long day has it twice.</summary>
    private static DayElement[] ElementsOf(LocalDate day) =>
        Rome.HoursIn(day) switch
        {
            23 => [new(Dst: 1, Quarters(0, TwoOClock).Concat(Quarters(ThreeOClock, Midnight)))],
            25 => [new(Dst: 2, Quarters(0, ThreeOClock)), new(Dst: 3, Quarters(TwoOClock, Midnight))],
            _ => [new(Dst: 0, Quarters(0, Midnight))],
        };

    private static IEnumerable<int> Quarters(int from, int until) => Enumerable.Range(from, until - from);

    private static char TreatmentOf(Energy wh) => wh.Unbanded > 0 ? SingleRateTreatment : BandsTreatment;

    private static string Opening(Pod pod, LocalDate day) =>
        $"<DatiPod><Pod>{pod}</Pod><DataMisura>{day:dd/MM/yyyy}</DataMisura>";

    private static string Point(char treatment) =>
        $"<DatiPdp><Trattamento>{treatment}</Trattamento>{VoltageAndConstants}</DatiPdp>";

    private static string Active(Energy wh) =>
        wh.Unbanded > 0
            ? $"<EaM>{Kilo(wh.Unbanded)}</EaM>"
            : $"<EaF1>{Kilo(wh.F1)}</EaF1><EaF2>{Kilo(wh.F2)}</EaF2><EaF3>{Kilo(wh.F3)}</EaF3>";

    private static string Peak(decimal? kw) => kw is null ? "" : $"<PotMax>{Kilo((long)(kw * 1000))}</PotMax>";

    /// <summary>Wh as kWh, or W as kW, with a decimal comma.</summary>
    private static string Kilo(long units) => $"{units / 1000},{units % 1000:D3}";

    /// <summary>An <c>Ea</c> element, which holds a day's quarter-hours or a part of them.</summary>
    private sealed record DayElement(int Dst, IEnumerable<int> Quarters);
}
