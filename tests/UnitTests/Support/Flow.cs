using System.Globalization;
using Billing.Inputs;
using Billing.Pricing.Calendar;

namespace Billing.UnitTests.Support;

/// <summary>
/// A made-up SII flow for <see cref="Example.Pod"/>. Registers are written <c>100/60/40</c> by band, or as one number.
/// </summary>
internal sealed record Flow(string Code, string Block, LocalDate Sent, int Sequence = 1)
{
    public const string SupplierVat = "12345678903";
    private const string DistributorVat = "01234567897";

    /// <param name="kind">E for actual, S for the distributor's estimate, A for a self-reading.</param>
    /// <param name="more">Further elements of the measure.</param>
    public static Flow Reading(
        string day,
        string registers,
        string kind = "E",
        int ka = 1,
        int digits = 0,
        string validated = "S",
        string more = ""
    ) =>
        new(
            "PNO",
            $"{Dated(Day(day))}<DatiPdp><Ka>{ka}</Ka><Kr>{ka}</Kr><Kp>{ka}</Kp><CifreAtt>{digits}</CifreAtt></DatiPdp>"
                + $"<Misura><TipoDato>{kind}</TipoDato><Validato>{validated}</Validato>{Elements("Ea", registers)}{more}</Misura>",
            Day(day).PlusDays(5)
        );

    public static Flow Rectification(string day, string registers) =>
        new(
            "RNO",
            $"{Dated(Day(day))}<Motivazione>2</Motivazione><Misura>{Elements("Ea", registers)}</Misura>",
            Day(day).PlusDays(20)
        );

    /// <param name="code">RNO for a reading, RFO for a day of the curve.</param>
    public static Flow Cancellation(string day, string code = "RNO") =>
        new(code, $"{Dated(Day(day))}<Motivazione>3</Motivazione>", Day(day).PlusDays(25));

    /// <summary>The old meter's last day is <paramref name="day"/>, and the new one starts on the next.</summary>
    public static Flow MeterChange(string day, string removed, string installed, int ka = 1) =>
        new(
            "SMIS",
            $"<Smontaggio>{Dated(Day(day))}{Elements("Ea", removed)}</Smontaggio><Montaggio>{Dated(Day(day).PlusDays(1))}<Ka>{ka}</Ka>{Elements("Ea", installed)}</Montaggio>",
            Day(day).PlusDays(5)
        );

    /// <summary>A flat load on days of one month, with the registers at the month's end if they are given.</summary>
    public static Flow Curve(DayRange days, int whPerQuarter, string? registers = null) =>
        new(
            "PDO",
            $"<MeseAnno>{days.From.Month:D2}/{days.From.Year}</MeseAnno><Misura>{string.Concat(days.EachDay().Select(day => CurveOf(day, whPerQuarter)))}"
                + $"{(registers is null ? "" : Elements("Ea", registers))}</Misura>",
            days.To.PlusDays(5)
        );

    /// <summary>A smart meter's block for one day, sent the next morning.</summary>
    public static Flow Daily(LocalDate day, int whPerQuarter, string? registers = null) =>
        Curve(new DayRange(day, day), whPerQuarter, registers) with
        {
            Code = "PDO2G",
            Sent = day.PlusDays(1),
        };

    public static Flow CurveRectification(DayRange days, int whPerQuarter) =>
        Curve(days, whPerQuarter) with
        {
            Code = "RFO",
            Sent = days.To.PlusDays(20),
        };

    /// <param name="code">PNO for consumption to bill, SNS for the SII's history.</param>
    public static Flow Quantity(DayRange days, string kwh, string code = "PNO") =>
        new(
            code,
            $"{Dated(days.To)}<Consumo>{Dated(days.From, "DataInizioPeriodo")}{Elements("Ea", kwh)}</Consumo>",
            days.To.PlusDays(5)
        );

    public static string Reactive(string registers) => Elements("Er", registers);

    /// <summary>For a flow that states no constants yet.</summary>
    public Flow WithKa(int ka) =>
        this with
        {
            Block = $"<DatiPdp><Ka>{ka}</Ka><Kr>{ka}</Kr><Kp>{ka}</Kp></DatiPdp>{Block}",
        };

    /// <summary>The same values as a reconstruction after fraud, sent 40 days later.</summary>
    public Flow Reconstructed() =>
        new(Code == "PNO" ? "RNO" : "RFO", $"<Motivazione>4</Motivazione>{Block}", Sent.PlusDays(40));

    public Flow SentOn(string day) => this with { Sent = Day(day) };

    public InputFile ToFile() =>
        Files.Text(
            $"{DistributorVat}_{SupplierVat}_{Sent.Year}{Sent.Month:D2}_{Code}_{Sent.Year}{Sent.Month:D2}{Sent.Day:D2}060000_{Sequence}DP0001_R.xml",
            $"""<FlussoMisure CodFlusso="{Code}">""",
            $"<IdentificativiFlusso><PIvaUtente>{SupplierVat}</PIvaUtente><PIvaDistributore>{DistributorVat}</PIvaDistributore></IdentificativiFlusso>",
            $"<DatiPod><Pod>{Example.Pod}</Pod>{Block}</DatiPod>",
            "</FlussoMisure>"
        );

    public static string Dated(LocalDate day, string name = "DataMisura") =>
        $"<{name}>{day.ToString("dd/MM/uuuu", CultureInfo.InvariantCulture)}</{name}>";

    public static string Elements(string prefix, string registers) =>
        registers.Replace('.', ',').Split('/') switch
        {
            [var total] => $"<{prefix}M>{total}</{prefix}M>",
            var bands => string.Concat(bands.Select((value, n) => $"<{prefix}F{n + 1}>{value}</{prefix}F{n + 1}>")),
        };

    public static string CurveOf(LocalDate day, int wh)
    {
        var all = Enumerable.Range(1, 96);
        return Rome.HoursIn(day) switch
        {
            23 => Element(1, all.Where(quarter => quarter is < 9 or > 12)),
            25 => Element(2, all.Take(12)) + Element(3, all.Skip(8)),
            _ => Element(0, all),
        };

        string Element(int dst, IEnumerable<int> quarters) =>
            $"<Ea Dst=\"{dst}\"{string.Concat(quarters.Select(quarter => $" E{quarter}=\"{wh / 1000},{wh % 1000:D3}\""))}>{day.Day}</Ea>";
    }
}
