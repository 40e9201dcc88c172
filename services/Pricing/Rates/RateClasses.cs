namespace Billing.Pricing.Rates;

/// <summary>The classes under which regulated rates are published.</summary>
public static class RateClasses
{
    /// <summary>Above this available power, a point pays on its peak and for reactive energy.</summary>
    public const decimal LargePointKw = 16.5m;

    public static IReadOnlyList<string> All { get; } =
    [
        "all", "LV", "MV", "domestic", "resident", "non-resident", "business",
        "BTA", "BTA1", "BTA2", "BTA3", "BTA4", "BTA5", "BTA6", "MTA", "MTA1", "MTA2", "MTA3",
    ];

    public static bool IsHousehold(this Terms terms) => terms.Use is Use.Resident or Use.NonResident;

    public static bool PaysOnPeak(this Terms terms) => !terms.IsHousehold() && (terms.Voltage == Voltage.Medium || terms.AvailableKw > LargePointKw);

    /// <summary>A class, then the wider ones that all of its supplies belong to.</summary>
    public static IReadOnlyList<string> AndWider(string @class) => @class switch
    {
        "all" => [@class],
        "resident" or "non-resident" => [@class, .. AndWider("domestic")],
        "domestic" => [@class, "LV", "all"],
        "BTA" => [@class, "business", "LV", "all"],
        "MTA" => [@class, "business", "MV", "all"],
        [_, 'T', 'A', _] => [@class, .. AndWider(@class[..3])],
        _ => [@class, "all"],
    };

    /// <summary>Every class that a supply belongs to, from the narrowest to the widest.</summary>
    public static IReadOnlyList<string> Of(Terms terms) => terms switch
    {
        _ when terms.IsHousehold() => [terms.Use.Word(), "domestic", terms.Voltage.Word(), "all"],
        { Voltage: Voltage.Medium } => [terms.Kw switch { <= 100 => "MTA1", <= 500 => "MTA2", _ => "MTA3" }, "MTA", "business", "MV", "all"],
        { AvailableKw: > LargePointKw } => ["BTA6", "BTA", "business", "LV", "all"],
        _ => [terms.Kw switch { <= 1.5m => "BTA1", <= 3 => "BTA2", <= 6 => "BTA3", <= 10 => "BTA4", _ => "BTA5" }, "BTA", "business", "LV", "all"],
    };
}
