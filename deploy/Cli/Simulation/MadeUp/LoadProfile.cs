namespace Billing.Cli.Simulation.MadeUp;

/// <summary>The shape of a made-up customer's consumption, over the year and over the day.</summary>
/// <param name="Months">In percent of the mean, from January.</param>
/// <param name="F1">The share of the energy that is used in band F1, and likewise F2.</param>
/// <param name="Workday">Each hour's weight, from midnight.</param>
internal sealed record LoadProfile(int[] Months, decimal F1, decimal F2, int[] Workday, int[] Weekend)
{
    private static readonly LoadProfile Home = new(
        Months: [118, 110, 100, 88, 82, 95, 116, 104, 88, 88, 97, 114],
        F1: 0.32m,
        F2: 0.32m,
        Workday: [5, 4, 4, 4, 4, 4, 7, 13, 11, 8, 7, 8, 11, 12, 9, 8, 9, 11, 16, 21, 22, 18, 13, 8],
        Weekend: [7, 5, 4, 4, 4, 4, 5, 7, 11, 14, 15, 16, 19, 17, 12, 11, 11, 12, 15, 19, 20, 17, 13, 9]
    );

    private static readonly LoadProfile SecondHome = Home with
    {
        Months = [70, 55, 55, 80, 80, 125, 200, 230, 100, 60, 55, 90],
    };

    private static readonly LoadProfile Shop = new(
        Months: [104, 102, 98, 92, 96, 110, 124, 78, 104, 96, 96, 100],
        F1: 0.54m,
        F2: 0.22m,
        Workday: [4, 4, 4, 4, 4, 5, 8, 14, 22, 25, 26, 26, 21, 17, 23, 25, 24, 22, 17, 10, 6, 5, 4, 4],
        Weekend: [4, 4, 4, 4, 4, 4, 5, 7, 10, 11, 11, 11, 9, 5, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4]
    );

    private readonly decimal _meanHour = ((5m * Workday.Sum()) + (2m * Weekend.Sum())) / (7 * 24);

    public static LoadProfile ForUse(Use use) =>
        use switch
        {
            Use.Resident or Use.OtherUse => Home,
            Use.NonResident => SecondHome,
            Use.Business => Shop,
        };

    /// <summary>How many times the week's mean hour this one takes.</summary>
    public decimal WeightOf(LocalDate day, int hour)
    {
        var weights = day.DayOfWeek >= IsoDayOfWeek.Saturday ? Weekend : Workday;
        return weights[hour] / _meanHour;
    }
}
