using System.Text.RegularExpressions;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;
using Billing.Pricing;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Rates;

/// <summary>Portale Offerte's parameter file: a quarter's regulated rates.</summary>
internal static partial class PortaleOfferteTable
{
    private const int Decimals = 6;

    public static Layout Layout { get; } =
        new("Portale Offerte's parameters", ["nome_parametro", "valore"], "descrizione") { UsualMark = '.' };

    public static FileContent Read(Table table, ReadContext intake)
    {
        var quarter = QuarterOf(intake.FileName);
        intake.Context = $"{quarter.Year}-Q{(quarter.Month + 2) / 3}";
        var parameters = table
            .Read(ReadParameter)
            .OnceEach(parameter => parameter.Name, parameter => parameter.Name.Quoted(), intake)
            .ToDictionary(row => row.Value.Name);
        var (rates, absent) = (new List<Row<Rate>>(), new List<string>());
        foreach (var mapping in PortaleOfferteMap.All)
        {
            if (
                mapping.Parameters.Select(parameters.GetValueOrDefault).OfType<Row<Parameter>>().ToList()
                is not [var first, ..]
            )
            {
                absent.AddRange(mapping.Parameters);
            }
            else if (!mapping.ZeroMeansNone || first.Value.Amount != 0)
            {
                intake.Try(first.Line, () =>
                    rates.Add(new Row<Rate>(first.Line, RateOf(mapping, quarter, parameters)))
                );
            }
        }

        NoteAny(intake, "these parameters are not in the file, so their rates stay as they are", absent.Distinct());
        NoteAny(
            intake,
            "these parameters are not used",
            parameters.Keys.Except(PortaleOfferteMap.All.SelectMany(mapping => mapping.Parameters))
        );
        return new RatesContent([.. rates.OrderBy(rate => rate.Line)], []);
    }

    private static Parameter ReadParameter(TableRow row) =>
        new(row.Required("nome_parametro").Text.ToLowerInvariant(), row.Required("valore").Number(Bounds.Euros));

    /// <summary>The first month of the quarter.</summary>
    private static YearMonth QuarterOf(string fileName) =>
        DateInName()
            .Matches(fileName)
            .Select(date => Dates.Parse(date.Value))
            .FirstOrDefault(date => date is { } day && Rome.BillableDays.Contains(day))
            is { } found
            ? new YearMonth(found.Year, found.Month - ((found.Month - 1) % 3))
            : throw new RefusalException(
                "the quarter is told by the date in the file's name, and this has none: keep a name like PO_Parametri_Mercato_Libero_E_20261004.csv"
            );

    private static Rate RateOf(RateMapping mapping, YearMonth quarter, Dictionary<string, Row<Parameter>> parameters)
    {
        var amounts = mapping.Parameters.Select(AmountOf).ToList();
        var value =
            mapping.IsSum ? amounts.Sum()
            : amounts.Distinct().Count() == 1 ? amounts[0]
            : throw Refusal($"{string.Join(", ", mapping.Parameters)} differ, so enter it in a table of rates");
        var days = new DayRange(
            quarter.PlusMonths((mapping.Month ?? 1) - 1).OnDayOfMonth(1),
            DayRange.Of(quarter.PlusMonths((mapping.Month ?? 3) - 1)).To
        );
        var net = mapping.IncludesLosses
            ? Round.To(
                Decimals,
                value / (1 + Within(Bounds.Ratio, AmountOf(PortaleOfferteMap.Losses), PortaleOfferteMap.Losses))
            )
            : value;
        return new Rate(
            mapping.Component,
            mapping.Class,
            mapping.Quota,
            days,
            Within(RatesTable.BoundsOf(mapping.Quota), net, "it"),
            mapping.IncludesLosses ? "derived" : "official"
        );

        decimal AmountOf(string name) =>
            parameters.GetValueOrDefault(name)?.Value.Amount ?? throw Refusal($"{name} is missing");

        decimal Within(Bounds bounds, decimal amount, string name) =>
            bounds.Contains(amount) ? amount : throw Refusal($"{name} is not {bounds}");

        RefusalException Refusal(string cause) =>
            new($"{mapping.Component} ({mapping.Class}) cannot be worked out: {cause}");
    }

    private static void NoteAny(ReadContext intake, string note, IEnumerable<string> names)
    {
        if (string.Join(", ", names.Select(name => Printable.Of(name, 60))) is not "" and var list)
        {
            intake.Note($"{note}: {list}");
        }
    }

    [GeneratedRegex("(?<![0-9])20[0-9]{2}-?[0-9]{2}-?[0-9]{2}(?![0-9])")]
    private static partial Regex DateInName();

    private sealed record Parameter(string Name, decimal Amount);
}
