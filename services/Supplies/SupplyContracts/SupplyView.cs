namespace Billing.Supplies.SupplyContracts;

/// <param name="Items">One-off amounts, billed or not.</param>
internal sealed record SupplyView(
    SupplyId Id,
    Pod Pod,
    LocalDate Start,
    LocalDate? End,
    bool Withdrawn,
    int Revision,
    Activation Activation,
    LocalDate? SignedOn,
    string? Note,
    Customer Customer,
    IReadOnlyList<Terms> Terms,
    IReadOnlyList<NoticeGiven> Notices,
    IReadOnlyList<OneOff> Items,
    IReadOnlyList<Waiver> Waivers,
    Takeover? Takeover
)
{
    /// <summary>Why the supply is voided. Null unless it is, in which case it also counts as withdrawn.</summary>
    public string? VoidReason { get; init; }

    /// <summary>Where the meter is.</summary>
    public required StreetAddress Address { get; init; }

    /// <summary>Where this supply's mail goes, whatever its customer's addresses are.</summary>
    public StreetAddress? ForwardingAddress { get; init; }

    /// <summary>Its name or a code contradicts its customer's, and the office has yet to settle that.</summary>
    public required bool InDoubt { get; init; }

    /// <summary>What the action that this answers has left for the office to look at.</summary>
    public IReadOnlyList<string>? Warnings { get; init; }

    public static SupplyView From(SupplyContract contract) =>
        new(
            contract.SupplyId,
            contract.Order.Pod,
            contract.FirstDay,
            End: contract.Withdrawn ? null : contract.End,
            contract.Withdrawn,
            contract.Revision,
            contract.Order.Activation,
            contract.Order.SignedOn,
            contract.Order.Note,
            contract.ToCustomer(),
            contract.ToSupply().Terms,
            contract.Notices,
            contract.Items,
            contract.Waivers,
            contract.Order.Takeover
        )
        {
            VoidReason = contract.VoidReason,
            Address = contract.PointAddress,
            ForwardingAddress = contract.ForwardingAddress,
            InDoubt = contract.InDoubt,
        };
}
