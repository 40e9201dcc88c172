namespace Billing.Pricing.Rates;

/// <summary>The classes under which regulated rates are published.</summary>
public static class RateClasses
{
    /// <summary>Above this available power, a point pays on its peak and for reactive energy.</summary>
    public const decimal LargePointKw = 16.5m;

    private static readonly IReadOnlyList<string>[] Residents =
    [
        Household("resident", "LV"),
        Household("resident", "MV"),
    ];
    private static readonly IReadOnlyList<string>[] NonResidents =
    [
        Household("non-resident", "LV"),
        Household("non-resident", "MV"),
    ];
    private static readonly IReadOnlyList<string>[] Bta = [.. Enumerable.Range(1, 6).Select(n => AndWider($"BTA{n}"))];
    private static readonly IReadOnlyList<string>[] Mta = [.. Enumerable.Range(1, 3).Select(n => AndWider($"MTA{n}"))];

    public static IReadOnlyList<string> All { get; } =
    [
        "all",
        "LV",
        "MV",
        "domestic",
        "resident",
        "non-resident",
        "business",
        "BTA",
        "BTA1",
        "BTA2",
        "BTA3",
        "BTA4",
        "BTA5",
        "BTA6",
        "MTA",
        "MTA1",
        "MTA2",
        "MTA3",
    ];

    public static bool IsHousehold(this Terms terms) => terms.Use is Use.Resident or Use.NonResident;

    public static bool PaysOnPeak(this Terms terms) =>
        !terms.IsHousehold() && (terms.Voltage == Voltage.Medium || terms.AvailableKw > LargePointKw);

    /// <summary>A class, then the wider ones that all of its supplies belong to.</summary>
    public static IReadOnlyList<string> AndWider(string @class) =>
        @class switch
        {
            "all" => [@class],
            "resident" or "non-resident" => [@class, .. AndWider("domestic")],
            "domestic" => [@class, "LV", "all"],
            "BTA" => [@class, "business", "LV", "all"],
            "MTA" => [@class, "business", "MV", "all"],
            [_, 'T', 'A', _] => [@class, .. AndWider(@class[..3])],
            _ => [@class, "all"],
        };

    /// <summary>
    /// Every class that a supply belongs to, from the narrowest to the widest. Supplies of the same classes get the
    /// same list.
    /// </summary>
    public static IReadOnlyList<string> Of(Terms terms) =>
        terms switch
        {
            { Use: Use.Resident } => Residents[(int)terms.Voltage],
            { Use: Use.NonResident } => NonResidents[(int)terms.Voltage],
            { Voltage: Voltage.Medium } => Mta[
                terms.Kw switch
                {
                    <= 100 => 1,
                    <= 500 => 2,
                    _ => 3,
                } - 1
            ],
            { AvailableKw: > LargePointKw } => Bta[^1],
            _ => Bta[
                terms.Kw switch
                {
                    <= 1.5m => 1,
                    <= 3 => 2,
                    <= 6 => 3,
                    <= 10 => 4,
                    _ => 5,
                } - 1
            ],
        };

    private static IReadOnlyList<string> Household(string use, string voltage) => [use, "domestic", voltage, "all"];
}
