using Billing.Inputs.Sii;
using Billing.Inputs.Values;

namespace Billing.Inputs.Messages;

/// <summary>A point's technical data from a day on. A field that is left out changes nothing.</summary>
internal static class TechnicalRows
{
    private static readonly string[] Values =
    [
        "kw",
        "available_kw",
        "treatment",
        "voltage",
        "domestic",
        "resident",
        "annual_kwh",
        "bonus",
        "digits",
    ];

    public static MeterRows Read(MessageRow row)
    {
        var point = row.Fields.Only(["pod", "from", .. Values, "bonus_from", "bonus_to"]);
        var data = new TechnicalData(row.Pod, point.RequiredText("from").Day(), row.Stamp)
        {
            Kw = point.Number("kw")?.Number(Bounds.ContractKw),
            AvailableKw = point.Number("available_kw")?.Number(Bounds.ContractKw),
            Treatment = point.Text("treatment")?.Choice<Treatment>(),
            Voltage = point.Text("voltage")?.Choice<Voltage>(),
            Domestic = point.Flag("domestic"),
            Resident = point.Flag("resident"),
            AnnualKwh = point.Number("annual_kwh")?.Number(Bounds.Kwh),
            Bonus = point.Text("bonus")?.Choice<SocialBonus>(),
            BonusFrom = point.Text("bonus_from")?.Day(),
            BonusTo = point.Text("bonus_to")?.Day(),
            Digits = point.Number("digits")?.Whole(1, 9),
        };
        return !Array.Exists(Values, point.Has)
                ? throw new RefusalException($"give at least one of {string.Join(", ", Values)}")
            : data.Bonus is null && (data.BonusFrom ?? data.BonusTo) is not null
                ? throw new RefusalException("bonus_from and bonus_to need a bonus")
            : data.BonusFrom > data.BonusTo ? throw new RefusalException("bonus_from is after bonus_to")
            : new MeterRows { Technical = { new(row.Line, data) } };
    }
}
