using System.Text.RegularExpressions;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Rates;

/// <summary>Portale Offerte's parameter file: a quarter's regulated rates.</summary>
internal static partial class PortaleOfferteTable
{
    public static Layout Layout { get; } =
        new("Portale Offerte's parameters", Required: ["nome_parametro", "valore"], Optional: ["descrizione"])
        {
            UsualDecimalMark = '.',
        };

    public static FileContent Read(Table table, ReadContext context)
    {
        var quarter = FindQuarterInName(context.FileName);
        var quarterNumber = ((quarter.Month - 1) / RateMapping.MonthsInQuarter) + 1;
        context.ImportContext = $"{quarter.Year}-Q{quarterNumber}";

        var parameters = table
            .Read(ReadParameter)
            .WithoutRepeats(parameter => parameter.Name, parameter => parameter.Name.Quoted(), context);
        var rates = CalculateRates(quarter, parameters, context);
        NoteUnmatchedParameters([.. parameters.Select(row => row.Value.Name)], context);
        return new RatesContent([.. rates.OrderBy(rate => rate.Line)], Components: []);
    }

    private static Parameter ReadParameter(TableRow row) =>
        new(row.Required("nome_parametro").Text.ToLowerInvariant(), row.Required("valore").ToNumber(Bounds.Euros));

    /// <returns>The first month of the quarter.</returns>
    private static YearMonth FindQuarterInName(string fileName)
    {
        foreach (Match date in DateInName().Matches(fileName))
        {
            if (Dates.Parse(date.Value) is { } day && Rome.BillableDays.Contains(day))
            {
                var monthsIntoQuarter = (day.Month - 1) % RateMapping.MonthsInQuarter;
                return new YearMonth(day.Year, day.Month - monthsIntoQuarter);
            }
        }

        throw new RefusalException(
            "the quarter is told by the date in the file's name, and this has none: "
                + "keep a name like PO_Parametri_Mercato_Libero_E_20261004.csv"
        );
    }

    /// <summary>A rate has the line of the first of its parameters that the file gives.</summary>
    private static List<Row<Rate>> CalculateRates(
        YearMonth quarter,
        List<Row<Parameter>> parameters,
        ReadContext context
    )
    {
        var amounts = parameters.ToDictionary(row => row.Value.Name, row => row.Value.Amount);
        var lines = parameters.ToDictionary(row => row.Value.Name, row => row.Line);
        var rates = new List<Row<Rate>>();
        foreach (var mapping in PortaleOfferteMap.All)
        {
            if (mapping.Parameters.FirstOrDefault(amounts.ContainsKey) is not { } firstGiven)
            {
                continue;
            }

            if (mapping.ZeroMeansNone && amounts[firstGiven] == 0)
            {
                continue;
            }

            var line = lines[firstGiven];
            context.ReadOrSetAside(line, () => rates.Add(new(line, mapping.CalculateRate(quarter, amounts))));
        }

        return rates;
    }

    private static void NoteUnmatchedParameters(List<string> given, ReadContext context)
    {
        var absentRates = PortaleOfferteMap.All.Where(mapping => !mapping.Parameters.Any(given.Contains));
        var absent = absentRates.SelectMany(mapping => mapping.Parameters).Distinct();
        NoteIfAny("these parameters are not in the file, so their rates stay as they are", absent, context);

        var known = PortaleOfferteMap.All.SelectMany(mapping => mapping.Parameters);
        NoteIfAny("these parameters are not used", given.Except(known), context);
    }

    private static void NoteIfAny(string note, IEnumerable<string> names, ReadContext context)
    {
        var shown = names.Select(name => Printable.Clean(name, Printable.LongestQuote)).ToList();
        if (shown.Count > 0)
        {
            context.Note($"{note}: {string.Join(", ", shown)}");
        }
    }

    [GeneratedRegex("(?<![0-9])20[0-9]{2}-?[0-9]{2}-?[0-9]{2}(?![0-9])")]
    private static partial Regex DateInName();

    private sealed record Parameter(string Name, decimal Amount);
}
