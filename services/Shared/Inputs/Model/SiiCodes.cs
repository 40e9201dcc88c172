namespace Billing.Inputs;

/// <summary>
/// What the SII's value codes mean. The official lists could not be confirmed, so they are settings,
/// and a row with a code that is not here is refused.
/// </summary>
public sealed class SiiCodes
{
    /// <summary>Whether the curves of a flow come already multiplied by the meter's constants.</summary>
    public bool CurvesMultiplied { get; set; }

    /// <summary>Code to whether the holder is resident.</summary>
    public Dictionary<string, bool> Residence { get; } = ListYesAndNo();

    /// <summary>Code to whether the supply may be suspended. A code that is not here counts as no.</summary>
    public Dictionary<string, bool> Disconnectable { get; } = ListYesAndNo();

    /// <summary>Code to <c>single</c>, <c>bands</c> or <c>hourly</c>.</summary>
    public Dictionary<string, string> Treatment { get; } =
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["M"] = "single",
            ["F"] = "bands",
            ["C"] = "bands",
            ["O"] = "hourly",
        };

    /// <summary>The start of a tariff's code to whether it is a households' tariff. The longest match wins.</summary>
    public Dictionary<string, bool> DomesticTariff { get; } =
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["TD"] = true,
            ["BTA"] = false,
            ["BTIP"] = false,
            ["MTA"] = false,
        };

    /// <summary>Code to <c>none</c>, <c>1-2</c>, <c>3-4</c> or <c>over-4</c>.</summary>
    public Dictionary<string, string> Bonus { get; } = new(StringComparer.OrdinalIgnoreCase);

    private static Dictionary<string, bool> ListYesAndNo() =>
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["SI"] = true,
            ["S"] = true,
            ["Y"] = true,
            ["NO"] = false,
            ["N"] = false,
        };
}
