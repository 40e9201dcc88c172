using Billing.Cli.Api;

namespace Billing.Cli.Replaying;

/// <summary>What came of a row of <c>events.csv</c>.</summary>
/// <param name="Refusal">Null if it was accepted.</param>
/// <param name="Note">What the user should know of a row that was accepted.</param>
internal sealed record EventOutcome(string? Refusal, string? Note)
{
    public static EventOutcome Accepted { get; } = new(Refusal: null, Note: null);

    public static EventOutcome Refused(string cause) => new(cause, Note: null);

    public static EventOutcome AcceptedWith(string note) => new(Refusal: null, note);

    public static EventOutcome From(ApiAnswer answer) => answer.Accepted ? Accepted : Refused(answer.Cause);
}
