using System.Text.RegularExpressions;
using Billing.Inputs.Sii;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Rcu;

/// <summary>The SII's monthly extract of its register: each point's data, from the first day of that month.</summary>
internal static partial class RcuTable
{
    public static Layout Layout { get; } =
        new(
            "the RCU extract",
            ["COD_POD", "POTCONTRIMP"],
            [
                "POTDISP",
                "RESIDENZA",
                "TARIFFA_DISTRIBUZIONE",
                "TRATTAMENTO",
                "CONSUMO_TOT",
                "CONSUMO",
                "REGIME_COMPENSAZIONE",
                "BE_DATA_INIZIO",
                "BE_DATA_FINE",
            ]
        )
        {
            UsualMark = ',',
        };

    public static FileContent Read(Table table, ReadContext intake)
    {
        var named = MonthInName(intake.FileName);
        var from = named ?? intake.Options.Now.Date.With(DateAdjusters.StartOfMonth);
        if (named is null)
        {
            intake.Note($"the file's name has no month (yyyyMM or yyMM), so its data counts from {from.Iso()}");
        }

        intake.Context = from.ToYearMonth().Iso();
        var stamp = new Stamp(named?.AtMidnight() ?? intake.Options.Now, Rectification: false, Sequence: 0);
        var points = table.Read(row => ReadPoint(row, from, stamp, intake.Options.Codes));
        return new MeterContent
        {
            Technical = points.OnceEach(point => point.Pod, point => point.Pod.ToString(), intake),
        };
    }

    private static TechnicalData ReadPoint(TableRow row, LocalDate from, Stamp stamp, SiiCodes codes)
    {
        var bonus = codes.BonusOf(row.Optional("REGIME_COMPENSAZIONE"));
        var point = new TechnicalData(row.Required("COD_POD").Pod(), from, stamp)
        {
            Kw = row.Optional("POTCONTRIMP")?.Number(Bounds.ContractKw),
            AvailableKw = row.Optional("POTDISP")?.Number(Bounds.ContractKw),
            Resident = codes.IsResident(row.Optional("RESIDENZA")),
            Domestic = codes.IsDomestic(row.Optional("TARIFFA_DISTRIBUZIONE")),
            Treatment = codes.TreatmentOf(row.Optional("TRATTAMENTO")),
            AnnualKwh = (row.Optional("CONSUMO_TOT") ?? row.Optional("CONSUMO"))?.Number(Bounds.Kwh),
            Bonus = bonus,
            BonusFrom = bonus is null ? null : row.Optional("BE_DATA_INIZIO")?.Day(),
            BonusTo = bonus is null ? null : row.Optional("BE_DATA_FINE")?.Day(),
        };
        return point.BonusFrom > point.BonusTo
            ? throw new RefusalException("BE_DATA_INIZIO is after BE_DATA_FINE")
            : point;
    }

    /// <summary>The month's first day.</summary>
    private static LocalDate? MonthInName(string fileName) =>
        (LongMonth().Match(fileName) is { Success: true } full ? full : ShortMonth().Match(fileName))
            is { Success: true } name
            ? Dates.ParseMonth($"20{name.Groups["year"]}-{name.Groups["month"]}")
            : null;

    [GeneratedRegex("(?<![0-9])20(?<year>[0-9]{2})-?(?<month>0[1-9]|1[0-2])(?:[0-9]{2})?(?![0-9])")]
    private static partial Regex LongMonth();

    [GeneratedRegex("(?<![0-9A-Za-z])(?:RCU)?(?<year>[0-9]{2})(?<month>0[1-9]|1[0-2])(?![0-9])")]
    private static partial Regex ShortMonth();
}
