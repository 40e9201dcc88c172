using Billing.Inputs.Values;

namespace Billing.Inputs.Sii;

/// <summary>What the blocks of a flow hold.</summary>
internal enum FlowKind
{
    Curves,
    Registers,
    MeterChange,
    Technical,

    /// <summary>Consumption from before the supply.</summary>
    History,
}

/// <summary>What a flow's <c>CodFlusso</c> says of it.</summary>
internal sealed record FlowCode(FlowKind Kind, bool IsRectification = false)
{
    /// <summary>Whether its readings were taken at work on the point that neither starts nor ends a supply.</summary>
    public bool IsOfOtherWork { get; private init; }

    public bool IsOfActivation { get; private init; }

    /// <summary>
    /// Whole codes are matched, since one may start another: AV and AVR, DS and DSR.
    /// The ending 2G, for second-generation meters, may follow any stem.
    /// </summary>
    public static FlowCode Parse(Field code)
    {
        var known = code.Text.ToUpperInvariant() switch
        {
            "INT" or "INT2G" or "INTR" or "INTR2G" => throw code.Refusal(
                "is a flow whose meaning is not known: if it holds a reading, enter that as a correction"
            ),
            "F2G" => new FlowCode(FlowKind.Technical),
            "S2G" => new FlowCode(FlowKind.History),
            [.. var stem, '2', 'G'] => FromStem(stem),
            var stem => FromStem(stem),
        };
        return known ?? throw code.Refusal("is not a known flow");
    }

    private static FlowCode? FromStem(string stem) =>
        stem switch
        {
            "PDO" => new(FlowKind.Curves),
            "RFO" => new(FlowKind.Curves, IsRectification: true),
            "PNO" or "SNM" or "VNO" or "DS" => new(FlowKind.Registers),
            "RNO" or "RSN" or "RNV" or "DSR" => new(FlowKind.Registers, IsRectification: true),
            "AV" => new(FlowKind.Registers) { IsOfActivation = true },
            "AVR" => new(FlowKind.Registers, IsRectification: true) { IsOfActivation = true },
            "SM" or "RT" or "VP" or "EIN" => new(FlowKind.Registers) { IsOfOtherWork = true },
            "SMR" or "RTR" or "VPR" or "RIN" => new(FlowKind.Registers, IsRectification: true) { IsOfOtherWork = true },
            "SMIS" => new(FlowKind.MeterChange),
            "SOF" or "SNF" => new(FlowKind.Technical),
            "SOS" or "SNS" => new(FlowKind.History),
            _ => null,
        };
}
