using Billing.Inputs.Values;
using Billing.Inputs.Xml;
using Billing.Pricing;

namespace Billing.Inputs.Sii;

/// <summary>The numbers of a meter, which have the same names wherever they appear.</summary>
internal static class MeterFields
{
    private static readonly string[] ActiveBands = ["EaF1", "EaF2", "EaF3"];
    private static readonly string[] SpareBands = ["EaF4", "EaF5", "EaF6"];
    private static readonly string[] ReactiveBands = ["ErF1", "ErF2", "ErF3"];
    private static readonly string[] StandardBands = ["EaF1_StD", "EaF2_StD", "EaF3_StD"];
    private static readonly string[] Peaks = ["PotMax", "PotM", "PotF1", "PotF2", "PotF3", "PotF4", "PotF5", "PotF6"];

    /// <summary>Null if there is no register of active energy.</summary>
    /// <param name="meter">Where the multipliers are.</param>
    public static Registers? ReadRegisters(Element measure, Element meter)
    {
        var bands = ReadBands(measure, ActiveBands);
        var total = measure.Optional("EaM")?.ToNumber(Bounds.Kwh);
        if (bands is null && total is null)
        {
            return null;
        }

        var hasBands = AreRealBands(bands, total);
        var reactiveBands = ReadBands(measure, ReactiveBands);
        var reactiveTotal = measure.Optional("ErM")?.ToNumber(Bounds.Kwh);
        var hasReactiveBands = AreRealBands(reactiveBands, reactiveTotal);
        var spare = ReadNumbers(measure, SpareBands, Bounds.Kwh);
        return new Registers
        {
            Active = hasBands ? bands : null,
            Total = hasBands ? null : total,
            Spare = spare.Count > 0 ? spare.Sum() : null,
            Reactive = hasReactiveBands ? reactiveBands : null,
            ReactiveTotal = hasReactiveBands ? null : reactiveTotal,
            Ka = meter.Optional("Ka")?.ToNumber(Bounds.Multiplier),
            Kr = meter.Optional("Kr")?.ToNumber(Bounds.Multiplier),
        };
    }

    /// <summary>The quantity of a <c>Consumo</c>.</summary>
    public static Energy ReadConsumption(Element consumption) =>
        ReadRegisters(consumption, Element.None) switch
        {
            { Spare: > 0 } => throw new RefusalException(
                "Consumo has energy in EaF4 to EaF6, which are not bands that can be billed"
            ),
            { Active: { } bands } => ToEnergy(bands),
            { Total: { } total } => new Energy(0, 0, 0, Unbanded: Round.Wh(total)),
            _ => throw new RefusalException("Consumo has neither EaM nor EaF1 to EaF3"),
        };

    /// <summary>The quantity of a <c>Consumo_StD</c>.</summary>
    public static Energy ReadStandardConsumption(Element standard) =>
        ToEnergy(ReadBands(standard, StandardBands) ?? throw new RefusalException($"{StandardBands[0]} is missing"));

    /// <summary>Whether it has a register, or a quantity, of active energy.</summary>
    public static bool HasActiveEnergy(Element measure) =>
        measure.Optional("EaM") is not null || Array.Exists(ActiveBands, name => measure.Optional(name) is not null);

    /// <summary>The highest of the peaks, as it is written.</summary>
    public static decimal? ReadPeak(Element measure)
    {
        var peaks = ReadNumbers(measure, Peaks, Bounds.PeakKw);
        return peaks.Count > 0 ? peaks.Max() : null;
    }

    /// <summary>The highest of the peaks times Kp. With a Kp of zero it is unknown, not zero.</summary>
    public static decimal? ReadMultipliedPeak(Element measure, Element meter)
    {
        var peak = ReadPeak(measure);
        var kp = meter.Optional("Kp")?.ToNumber(Bounds.Multiplier) ?? 1;
        if (peak is null || kp == 0)
        {
            return null;
        }

        var peakKw = peak.Value * kp;
        return Bounds.PeakKw.Contains(peakKw)
            ? peakKw
            : throw new RefusalException($"the peak times Kp is not {Bounds.PeakKw} kW");
    }

    /// <summary>How many digits the registers have. Zero says nothing.</summary>
    public static int? ReadDigits(Element meter)
    {
        var digits = meter.Optional("CifreAtt")?.ToInteger(0, Bounds.MostRegisterDigits);
        return digits > 0 ? digits : null;
    }

    /// <summary>A meter without bands may fill them with zeros.</summary>
    private static bool AreRealBands(BandRegisters? bands, decimal? total)
    {
        var areFiller = bands is (0, 0, 0) && total > 0;
        return bands is not null && !areFiller;
    }

    private static Energy ToEnergy(BandRegisters kwh) => new(Round.Wh(kwh.F1), Round.Wh(kwh.F2), Round.Wh(kwh.F3));

    /// <summary>All three bands, or null if there is none.</summary>
    private static BandRegisters? ReadBands(Element measure, string[] names) =>
        ReadNumbers(measure, names, Bounds.Kwh) switch
        {
            [] => null,
            [var f1, var f2, var f3] => new BandRegisters(f1, f2, f3),
            _ => throw new RefusalException($"{names.First(name => measure.Optional(name) is null)} is missing"),
        };

    /// <summary>Those of the named numbers that are there.</summary>
    private static List<decimal> ReadNumbers(Element measure, string[] names, Bounds bounds)
    {
        var numbers = new List<decimal>();
        foreach (var name in names)
        {
            if (measure.Optional(name) is { } field)
            {
                numbers.Add(field.ToNumber(bounds));
            }
        }

        return numbers;
    }
}
