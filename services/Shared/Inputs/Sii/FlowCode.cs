using Billing.Inputs.Values;

namespace Billing.Inputs.Sii;

internal enum FlowKind
{
    Curves,
    Registers,
    MeterChange,
    Technical,
    History,
}

/// <summary>What a flow's <c>CodFlusso</c> says of it.</summary>
internal sealed record FlowCode(FlowKind Kind, bool IsRectification = false)
{
    /// <summary>Whole codes are matched, since one may start another: AV and AVR, DS and DSR.</summary>
    public static FlowCode Of(Field code) =>
        code.Text.ToUpperInvariant() switch
        {
            "F2G" => new(FlowKind.Technical),
            "S2G" => new(FlowKind.History),
            [.. var stem, '2', 'G'] => OfStem(stem),
            var stem => OfStem(stem),
        } ?? throw code.Refusal("is not a known flow");

    private static FlowCode? OfStem(string stem) =>
        stem switch
        {
            "PDO" => new(FlowKind.Curves),
            "RFO" => new(FlowKind.Curves, IsRectification: true),
            "PNO" or "SNM" or "VNO" or "AV" or "DS" => new(FlowKind.Registers),
            "RNO" or "RSN" or "RNV" or "AVR" or "DSR" => new(FlowKind.Registers, IsRectification: true),
            "SMIS" => new(FlowKind.MeterChange),
            "SOF" or "SNF" => new(FlowKind.Technical),
            "SOS" or "SNS" => new(FlowKind.History),
            _ => null,
        };
}
