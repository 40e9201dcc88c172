using Billing.Inputs.Values;
using Billing.Inputs.Xml;
using Billing.Pricing;

namespace Billing.Inputs.Sii;

/// <summary>The numbers of a meter, which have the same names wherever they appear.</summary>
internal static class MeterFields
{
    private static readonly string[] Active = ["EaF1", "EaF2", "EaF3"];
    private static readonly string[] Spare = ["EaF4", "EaF5", "EaF6"];
    private static readonly string[] Reactive = ["ErF1", "ErF2", "ErF3"];
    private static readonly string[] Peaks = ["PotMax", "PotF1", "PotF2", "PotF3", "PotF4", "PotF5", "PotF6"];

    /// <summary>Null if there is no register of active energy.</summary>
    /// <param name="meter">Where the multipliers are.</param>
    public static Registers? Registers(Element measure, Element meter)
    {
        var (bands, total) = (Bands(measure, Active), measure.Optional("EaM")?.Number(Bounds.Kwh));

        // A meter without bands may fill them with zeros.
        var single = bands is null || (bands is (0, 0, 0) && total > 0);
        return single && total is null
            ? null
            : new Registers
            {
                Active = single ? null : bands,
                Total = single ? total : null,
                Spare = Given(measure, Spare, Bounds.Kwh) is [_, ..] spare ? spare.Sum() : null,
                Reactive = Bands(measure, Reactive),
                Ka = meter.Optional("Ka")?.Number(Bounds.Multiplier),
                Kr = meter.Optional("Kr")?.Number(Bounds.Multiplier),
            };
    }

    /// <summary>The quantity of a <c>Consumo</c>.</summary>
    public static Energy Consumption(Element consumption) =>
        Registers(consumption, Element.None) switch
        {
            { Spare: > 0 } => throw new RefusalException(
                "Consumo has energy in EaF4 to EaF6, which are not bands that can be billed"
            ),
            { Active: var (f1, f2, f3) } => new Energy(Round.Wh(f1), Round.Wh(f2), Round.Wh(f3)),
            { Total: { } total } => new Energy(0, 0, 0, Round.Wh(total)),
            _ => throw new RefusalException("Consumo has neither EaM nor EaF1 to EaF3"),
        };

    /// <summary>The highest of the peaks, as it is written.</summary>
    public static decimal? Peak(Element measure) =>
        Given(measure, Peaks, Bounds.PeakKw) is [_, ..] peaks ? peaks.Max() : null;

    /// <summary>The highest of the peaks times Kp. With a Kp of zero it is unknown, not zero.</summary>
    public static decimal? MultipliedPeak(Element measure, Element meter) =>
        (Peak(measure), meter.Optional("Kp")?.Number(Bounds.Multiplier) ?? 1) switch
        {
            ({ } peak, > 0 and var kp) => Bounds.PeakKw.Contains(peak * kp)
                ? peak * kp
                : throw new RefusalException($"the peak times Kp is not {Bounds.PeakKw} kW"),
            _ => null,
        };

    /// <summary>Zero digits say nothing.</summary>
    public static int? Digits(Element meter) =>
        meter.Optional("CifreAtt")?.Whole(0, 9) is > 0 and var digits ? digits : null;

    private static BandRegisters? Bands(Element measure, string[] names) =>
        Given(measure, names, Bounds.Kwh) switch
        {
            [] => null,
            [var f1, var f2, var f3] => new BandRegisters(f1, f2, f3),
            _ => throw new RefusalException($"{names.First(name => measure.Optional(name) is null)} is missing"),
        };

    private static List<decimal> Given(Element measure, string[] names, Bounds bounds)
    {
        var numbers = new List<decimal>();
        foreach (var name in names)
        {
            if (measure.Optional(name) is { } field)
            {
                numbers.Add(field.Number(bounds));
            }
        }

        return numbers;
    }
}
