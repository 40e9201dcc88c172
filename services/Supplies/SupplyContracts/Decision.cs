namespace Billing.Supplies.SupplyContracts;

/// <summary>What a command leads to: events, or every reason to refuse it. A repeated command has neither.</summary>
internal sealed record Decision(IReadOnlyList<ISupplyContractEvent> Events, IReadOnlyList<string> Causes)
{
    public static Decision Nothing { get; } = new([], []);

    /// <summary>
    /// It replaces what someone else entered, so its sender must show that they have seen the latest revision.
    /// </summary>
    public bool Overwrites { get; init; }

    public bool IsRefused => Causes.Count > 0;

    public bool HasEvents => Events.Count > 0;

    /// <summary>A refusal if any check failed, and otherwise the events.</summary>
    /// <param name="checks">The cause of each check that failed, and null for each that passed.</param>
    public static Decision FromChecks(IEnumerable<string?> checks, params IReadOnlyList<ISupplyContractEvent> events)
    {
        var causes = checks.OfType<string>().ToList();
        return causes.Count > 0 ? new Decision([], causes) : new Decision(events, []);
    }

    public static Decision Accepted(ISupplyContractEvent happened) => new([happened], []);

    public static Decision Refused(string cause) => new([], [cause]);
}
