using Billing.Inputs.Values;

namespace Billing.Inputs.Sii;

/// <summary>A block of SOF, SNF or F2G: a point's technical data, and no readings.</summary>
internal static class TechnicalBlock
{
    private const int HighestLowVoltage = 1000;

    private static readonly Bounds Volts = new(1, 1_000_000);

    public static MeterRows Read(PodBlock block, SiiCodes codes)
    {
        var point = block.Element.Child("DatiPdp") ?? throw new RefusalException("DatiPdp is missing");
        var from = (point.Optional("DataInizio") ?? block.Element.Required("DataInizio")).Day();
        var data = new TechnicalData(block.Pod, from, block.Stamp)
        {
            Kw = point.Optional("PotImp")?.Number(Bounds.ContractKw),
            AvailableKw = point.Optional("PotDisp")?.Number(Bounds.ContractKw),
            Treatment = codes.TreatmentOf(point.Optional("Trattamento")),
            Voltage = point.Optional("Tensione")?.Number(Volts) switch
            {
                null => null,
                > HighestLowVoltage => Voltage.Medium,
                _ => Voltage.Low,
            },
            Domestic = codes.IsDomestic(point.Optional("CodiceTariffa")),
            Resident = codes.IsResident(point.Optional("Residenza")),
            Bonus = codes.BonusOf(point.Optional("RegimeComp")),
            Digits = MeterFields.Digits(point),
        };
        return new MeterRows { Technical = { new(block.Line, data) } };
    }
}
