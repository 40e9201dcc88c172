using Billing.Inputs.Sii;
using Billing.Inputs.Values;

namespace Billing.Inputs.Messages;

/// <summary>A point's technical data from a day on. A field that is left out changes nothing.</summary>
internal static class TechnicalRows
{
    private static readonly string[] ValueFields =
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
        var point = row.Fields;
        point.AllowOnly(["pod", "from", .. ValueFields, "bonus_from", "bonus_to"]);
        var data = new TechnicalData(row.ReadPod(), point.RequiredText("from").ToDay(), row.Stamp)
        {
            Kw = point.OptionalNumber("kw")?.ToNumber(Bounds.ContractKw),
            AvailableKw = point.OptionalNumber("available_kw")?.ToNumber(Bounds.ContractKw),
            Treatment = point.OptionalText("treatment")?.ToEnum<Treatment>(),
            Voltage = point.OptionalText("voltage")?.ToEnum<Voltage>(),
            Domestic = point.OptionalFlag("domestic"),
            Resident = point.OptionalFlag("resident"),
            AnnualKwh = point.OptionalNumber("annual_kwh")?.ToNumber(Bounds.Kwh),
            Bonus = point.OptionalText("bonus")?.ToEnum<SocialBonus>(),
            BonusFrom = point.OptionalText("bonus_from")?.ToDay(),
            BonusTo = point.OptionalText("bonus_to")?.ToDay(),
            Digits = point.OptionalNumber("digits")?.ToInteger(1, Bounds.MostRegisterDigits),
        };
        if (!Array.Exists(ValueFields, point.Has))
        {
            throw new RefusalException($"give at least one of {string.Join(", ", ValueFields)}");
        }

        CheckBonusDays(data);
        return new MeterRows { Technical = { new(row.Line, data) } };
    }

    private static void CheckBonusDays(TechnicalData data)
    {
        var hasBonusDays = data.BonusFrom is not null || data.BonusTo is not null;
        if (hasBonusDays && data.Bonus is null)
        {
            throw new RefusalException("bonus_from and bonus_to need a bonus");
        }

        if (data.BonusFrom > data.BonusTo)
        {
            throw new RefusalException("bonus_from is after bonus_to");
        }
    }
}
