using Billing.Supplies.Handovers;

namespace Billing.Supplies.SupplyContracts;

// How its holder came or left, where a change of holder or a move says so.
internal sealed partial record SupplyContract
{
    /// <summary>Null unless it was ended by a change of holder or a move that stands.</summary>
    public RecordedHandover? Handover { get; init; }

    public IReadOnlyList<HandedInReading> Readings { get; init; } = [];

    /// <summary>The revision so far is that of the end which came with it.</summary>
    private SupplyContract HandOver(HandedOver handedOver) =>
        WithReading(handedOver.LastDay, handedOver.Reading) with
        {
            Handover = new RecordedHandover(Entry: Revision, handedOver.NextSupply, handedOver.Request),
            ForwardingAddress = handedOver.ForwardingAddress ?? ForwardingAddress,
        };

    /// <summary>A voided supply takes its readings with it, except the one that opens the next holder's.</summary>
    private IReadOnlyList<HandedInReading> FindStandingReadings()
    {
        if (!Withdrawn)
        {
            return Readings;
        }

        var hasNextHolder = Handover?.NextSupply.Pod == Order.Pod;
        return hasNextHolder ? [.. Readings.Where(reading => reading.Day >= FirstDay)] : [];
    }

    private SupplyContract WithReading(LocalDate day, ShownRegisters? shown) =>
        shown is null ? this : this with { Readings = [.. Readings, new HandedInReading(day, shown, NextSource)] };
}

/// <param name="Entry">That of the end, which leads the action in the history.</param>
internal sealed record RecordedHandover(int Entry, SupplyId NextSupply, string Request);
