using System.Globalization;
using Billing.Inputs;

namespace Billing.UnitTests.Plans;

/// <summary>
/// Made-up rates and PUN for 2027 to 2031, chosen so that a month can be worked out in the head. Before VAT it costs
/// 10 + 0.20 a kWh on Poste's offer, and 20 + 0.22 a kWh on Dodeka. With 10% VAT that is 11 + 0.22, and 22 + 0.242.
/// The canone is 9 a month up to October, and the smallest bonus 0.20 a day.
/// </summary>
internal static class RoundTariffs
{
    public static DayRange Years { get; } = Days("2027-01-01", "2031-12-31");

    public static Tariffs WithoutMonthlyValues { get; } =
        Tariffs.Shipped.WithMadeUpRates([
            .. new[]
            {
                "LOSSES,LV,ratio,0.1",
                "DISPATCHING,all,energy,0",
                "DISPBT,all,fixed,53.04",
                "EXCISE,all,energy,0",
                "VAT,domestic,ratio,0.1",
                "VAT,business,ratio,0.22",
                "CANONE,resident,fixed,90",
                "BONUS_1_2,domestic,fixed,73",
                "SIGMA1,domestic,fixed,6.96",
                "SIGMA2,domestic,power,0",
                "SIGMA3,domestic,energy,0.055",
                "DIS,business,fixed,6.96",
                "DIS,business,power,0",
                "DIS,business,energy,0.055",
                "TRAS,business,energy,0",
                "MIS,business,fixed,0",
                "UC3,all,energy,0",
                "UC6,all,energy,0",
                "UC6,all,fixed,0",
                "UC6,all,power,0",
                "ASOS,all,energy,0",
                "ASOS,all,fixed,0",
                "ASOS,all,power,0",
                "ARIM,all,energy,0",
                "ARIM,all,fixed,0",
                "ARIM,all,power,0",
            }.Select(row => row.Insert(row.LastIndexOf(','), $",{Years.From.Iso()},{Years.To.Iso()}")),
        ]);

    public static Tariffs All { get; } = Lacking();

    /// <summary>With legal interest of 2% in 2027, and 5% after it.</summary>
    public static Tariffs WithInterest { get; } =
        All.WithMadeUpRates(
            "LEGAL_INTEREST,all,ratio,2027-01-01,2027-12-31,0.02",
            "LEGAL_INTEREST,all,ratio,2028-01-01,2031-12-31,0.05"
        );

    /// <summary>Everything but one month's CAPACITY, or one month's PUN.</summary>
    public static Tariffs Lacking(string? capacity = null, string? pun = null) =>
        WithoutMonthlyValues
            .With(Capacity(Years.EachMonth().Where(month => month.Iso() != capacity)).Read())
            .With(Pun(Years.EachMonth().Where(month => month.Iso() != pun)).Read());

    public static InputFile Capacity(params IEnumerable<YearMonth> months) =>
        Files.Rates([.. months.Select(month => Row("CAPACITY,LV,energy", DayRange.Of(month), 0))]);

    public static InputFile Pun(params IEnumerable<YearMonth> months) => Pun(0.125m, months);

    public static InputFile Pun(decimal price, params IEnumerable<YearMonth> months) =>
        Files.Text(
            "made-up-pun.csv",
            [
                "month,F0,F1,F2,F3,F23",
                .. months.Select(month => string.Join(',', [month.Iso(), .. Enumerable.Repeat(price.Plain(), 5)])),
            ]
        );

    /// <param name="rate">Its component, class and quota.</param>
    public static string Row(string rate, DayRange days, decimal value) =>
        string.Create(CultureInfo.InvariantCulture, $"{rate},{days.From.Iso()},{days.To.Iso()},{value}");
}
