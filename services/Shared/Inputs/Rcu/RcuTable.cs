using System.Text.RegularExpressions;
using Billing.Inputs.Sii;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Rcu;

/// <summary>The SII's monthly extract of its register: a picture of each point's data in that month.</summary>
internal static partial class RcuTable
{
    public static Layout Layout { get; } =
        new(
            "the RCU extract",
            Required: ["COD_POD", "POTCONTRIMP"],
            Optional:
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
                "DISALIMENTABILITA",
            ]
        )
        {
            UsualDecimalMark = ',',
        };

    public static FileContent Read(Table table, ReadContext context)
    {
        var now = context.Options.Now;
        var namedMonth = FindMonthInName(context.FileName);
        var from = namedMonth ?? now.Date.With(DateAdjusters.StartOfMonth);
        if (namedMonth is null)
        {
            context.Note($"the file's name has no month (yyyyMM or yyMM), so its data counts from {from.Iso()}");
        }

        context.ImportContext = from.ToYearMonth().Iso();
        var takenAt = namedMonth is { } month ? EstimateWhenTaken(month, now) : now;
        var stamp = new Stamp(takenAt, Rectification: false, Sequence: 0);
        var codes = context.Options.Codes;
        List<string> unknownCodes = [];
        var points = table
            .Read(row =>
                ReadPoint(row, from, stamp, codes) with
                {
                    Disconnectable = ReadDisconnectable(row, codes, unknownCodes),
                }
            )
            .WithoutRepeats(point => point.Pod, point => point.Pod.ToString(), context);
        if (unknownCodes is [var first, ..])
        {
            context.Note(
                $"{unknownCodes.Count} rows have an unknown DISALIMENTABILITA, such as '{first}"
                    + "', and count as not to be disconnected: say what it means in the setting Sii:Disconnectable"
            );
        }

        return new MeterContent { Technical = points };
    }

    private static TechnicalData ReadPoint(TableRow row, LocalDate from, Stamp stamp, SiiCodes codes)
    {
        var bonus = codes.ReadBonus(row.Optional("REGIME_COMPENSAZIONE"));
        var annualKwh = row.Optional("CONSUMO_TOT") ?? row.Optional("CONSUMO");
        var point = new TechnicalData(row.Required("COD_POD").ToPod(), from, stamp)
        {
            Kw = row.Optional("POTCONTRIMP")?.ToNumber(Bounds.ContractKw),
            AvailableKw = row.Optional("POTDISP")?.ToNumber(Bounds.ContractKw),
            Resident = codes.IsResident(row.Optional("RESIDENZA")),
            Domestic = codes.IsDomestic(row.Optional("TARIFFA_DISTRIBUZIONE")),
            Treatment = codes.ReadTreatment(row.Optional("TRATTAMENTO")),
            AnnualKwh = annualKwh?.ToNumber(Bounds.Kwh),
            Bonus = bonus,
            BonusFrom = bonus is null ? null : row.Optional("BE_DATA_INIZIO")?.ToDay(),
            BonusTo = bonus is null ? null : row.Optional("BE_DATA_FINE")?.ToDay(),
            FromExtract = true,
        };
        if (point.BonusFrom > point.BonusTo)
        {
            throw new RefusalException("BE_DATA_INIZIO is after BE_DATA_FINE");
        }

        return point;
    }

    /// <summary>An unknown code refuses no row, whose other values are needed for its bills.</summary>
    private static bool? ReadDisconnectable(TableRow row, SiiCodes codes, List<string> unknownCodes)
    {
        if (row.Optional("DISALIMENTABILITA") is not { } code)
        {
            return null;
        }

        if (!codes.Disconnectable.TryGetValue(code.Text, out var isDisconnectable))
        {
            unknownCodes.Add(code.Text);
        }

        return isDisconnectable;
    }

    /// <summary>
    /// An extract carries no time. It counts as taken when its month starts, or when it arrived if that is earlier,
    /// but always after the extract of the month before.
    /// </summary>
    private static LocalDateTime EstimateWhenTaken(LocalDate firstDay, LocalDateTime arrived)
    {
        var afterPreviousExtract = firstDay.PlusMonths(-1).PlusDays(1).AtMidnight();
        return LocalDateTime.Min(firstDay.AtMidnight(), LocalDateTime.Max(arrived, afterPreviousExtract));
    }

    /// <returns>The month's first day.</returns>
    private static LocalDate? FindMonthInName(string fileName)
    {
        var match = MonthWithLongYear().Match(fileName);
        if (!match.Success)
        {
            match = MonthWithShortYear().Match(fileName);
        }

        return match.Success ? Dates.ParseMonth($"20{match.Groups["year"]}-{match.Groups["month"]}") : null;
    }

    [GeneratedRegex("(?<![0-9])20(?<year>[0-9]{2})-?(?<month>0[1-9]|1[0-2])(?:[0-9]{2})?(?![0-9])")]
    private static partial Regex MonthWithLongYear();

    [GeneratedRegex("(?<![0-9A-Za-z])(?:RCU)?(?<year>[0-9]{2})(?<month>0[1-9]|1[0-2])(?![0-9])")]
    private static partial Regex MonthWithShortYear();
}
