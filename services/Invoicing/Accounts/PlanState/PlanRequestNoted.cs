namespace Billing.Invoicing.Accounts.PlanState;

/// <summary>Which months are on the plan, and when the customer may next change that.</summary>
internal sealed record PlanMembership(IReadOnlyList<Stint> Stints, LocalDate? OptionChangedOn, bool FreeToJoin);

/// <summary>A plan year as a request found it.</summary>
internal sealed record YearBefore(string Id, string? State, PlanYearState Year);

/// <summary>A choice or a change of option was carried out. It keeps what taking it back must restore.</summary>
/// <param name="Number">Counts the supply's requests from 1.</param>
/// <param name="Request">The choice or the option, in the API's word.</param>
/// <param name="LastBill">The number of the latest bill before it.</param>
/// <param name="Years">Those that were open.</param>
/// <param name="StintsAfter">As the request left them.</param>
internal sealed record PlanRequestNoted(
    int Number,
    string Request,
    LocalDate On,
    string? LastBill,
    PlanMembership Before,
    IReadOnlyList<YearBefore> Years,
    IReadOnlyList<Stint> StintsAfter
) : IPlanEvent
{
    /// <summary>Why the office took it back. Null while it stands.</summary>
    public string? TakenBack { get; init; }

    internal bool JoinsOrLeaves => !Before.Stints.SequenceEqual(StintsAfter);
}

/// <param name="Membership">As it is from now on.</param>
internal sealed record PlanRequestTakenBack(int Number, string Reason, PlanMembership Membership) : IPlanEvent;
