namespace Billing.Pricing.Rates;

/// <summary>
/// The classes under which regulated rates are published. BTA and MTA are the businesses at low and at medium voltage,
/// numbered by their power.
/// </summary>
public static class RateClasses
{
    /// <summary>Above this available power, a point pays on its peak and for reactive energy.</summary>
    public const decimal LargePointKw = 16.5m;

    private static readonly IReadOnlyList<string> ResidentLv = ["resident", "domestic", "LV", "all"];
    private static readonly IReadOnlyList<string> ResidentMv = ["resident", "domestic", "MV", "all"];
    private static readonly IReadOnlyList<string> NonResidentLv = ["non-resident", "domestic", "LV", "all"];
    private static readonly IReadOnlyList<string> NonResidentMv = ["non-resident", "domestic", "MV", "all"];
    private static readonly IReadOnlyList<string> Bta1 = AndWider("BTA1");
    private static readonly IReadOnlyList<string> Bta2 = AndWider("BTA2");
    private static readonly IReadOnlyList<string> Bta3 = AndWider("BTA3");
    private static readonly IReadOnlyList<string> Bta4 = AndWider("BTA4");
    private static readonly IReadOnlyList<string> Bta5 = AndWider("BTA5");
    private static readonly IReadOnlyList<string> Bta6 = AndWider("BTA6");
    private static readonly IReadOnlyList<string> Mta1 = AndWider("MTA1");
    private static readonly IReadOnlyList<string> Mta2 = AndWider("MTA2");
    private static readonly IReadOnlyList<string> Mta3 = AndWider("MTA3");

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
        !terms.IsHousehold() && (terms.Voltage == Voltage.Medium || terms.IsLargePoint());

    /// <summary>A class, then the wider ones that all of its supplies belong to.</summary>
    public static IReadOnlyList<string> AndWider(string @class) =>
        @class switch
        {
            "all" => [@class],
            "resident" or "non-resident" => [@class, .. AndWider("domestic")],
            "domestic" => [@class, "LV", "all"],
            "BTA" => [@class, "business", "LV", "all"],
            "MTA" => [@class, "business", "MV", "all"],
            // BTA1 to BTA6, and MTA1 to MTA3.
            [_, 'T', 'A', _] => [@class, .. AndWider(@class[..3])],
            _ => [@class, "all"],
        };

    /// <summary>
    /// Every class that a supply belongs to, from the narrowest to the widest. Supplies of the same classes get the
    /// same list.
    /// </summary>
    public static IReadOnlyList<string> Of(Terms terms) =>
        (terms.Use, terms.Voltage) switch
        {
            (Use.Resident, Voltage.Low) => ResidentLv,
            (Use.Resident, Voltage.Medium) => ResidentMv,
            (Use.NonResident, Voltage.Low) => NonResidentLv,
            (Use.NonResident, Voltage.Medium) => NonResidentMv,
            (Use.OtherUse or Use.Business, Voltage.Low) => LowVoltageBusiness(terms),
            (Use.OtherUse or Use.Business, Voltage.Medium) => MediumVoltageBusiness(terms),
        };

    internal static bool IsLargePoint(this Terms terms) => terms.AvailableKw > LargePointKw;

    internal static bool OwesCanone(this Terms terms) => terms is { Canone: true, Use: Use.Resident };

    /// <summary>The terms under which VAT is looked up: a business with reduced VAT counts as a household.</summary>
    internal static Terms ForVat(this Terms terms) => terms.ReducedVat ? terms with { Use = Use.NonResident } : terms;

    private static IReadOnlyList<string> LowVoltageBusiness(Terms terms) =>
        terms switch
        {
            { AvailableKw: > LargePointKw } => Bta6,
            { Kw: <= 1.5m } => Bta1,
            { Kw: <= 3 } => Bta2,
            { Kw: <= 6 } => Bta3,
            { Kw: <= 10 } => Bta4,
            { Kw: > 10 } => Bta5,
        };

    private static IReadOnlyList<string> MediumVoltageBusiness(Terms terms) =>
        terms.Kw switch
        {
            <= 100 => Mta1,
            <= 500 => Mta2,
            > 500 => Mta3,
        };
}
