namespace Billing.Gateway.Console.Work;

/// <summary>Something that needs a person: what it concerns, why, and what clears it.</summary>
/// <param name="Link">The address of the subject's page.</param>
public sealed record WorkItem(string Subject, string Link)
{
    public LocalDate? Since { get; init; }

    public IEnumerable<string> Causes { get; init; } = [];

    public IReadOnlyList<ActionLink> Actions { get; init; } = [];
}
