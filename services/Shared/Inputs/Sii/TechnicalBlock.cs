using Billing.Inputs.Values;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Sii;

/// <summary>A block of SOF, SNF or F2G: a point's technical data, and no readings.</summary>
internal static class TechnicalBlock
{
    private const int HighestLowVoltage = 1000;

    private static readonly Bounds Volts = new(1, 1_000_000);

    public static MeterRows Read(PodBlock block, SiiCodes codes)
    {
        var point = block.Element.RequiredChild("DatiPdp");
        var from = point.Optional("DataInizio") ?? block.Element.Required("DataInizio");
        var data = new TechnicalData(block.Pod, from.ToDay(), block.Stamp)
        {
            Kw = point.Optional("PotImp")?.ToNumber(Bounds.ContractKw),
            AvailableKw = point.Optional("PotDisp")?.ToNumber(Bounds.ContractKw),
            Treatment = codes.ReadTreatment(point.Optional("Trattamento")),
            Voltage = ReadVoltage(point),
            Domestic = codes.IsDomestic(point.Optional("CodiceTariffa")),
            Resident = codes.IsResident(point.Optional("Residenza")),
            Bonus = codes.ReadBonus(point.Optional("RegimeComp")),
            Digits = MeterFields.ReadDigits(point),
        };
        return new MeterRows { Technical = { new(block.Line, data) } };
    }

    private static Voltage? ReadVoltage(Element point) =>
        point.Optional("Tensione")?.ToNumber(Volts) switch
        {
            null => null,
            <= HighestLowVoltage => Voltage.Low,
            > HighestLowVoltage => Voltage.Medium,
        };
}
