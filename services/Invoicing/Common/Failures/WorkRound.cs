using Billing.Platform.Storage;

namespace Billing.Invoicing.Common.Failures;

/// <summary>
/// One go at a step: a run for the steps of an account, and a day for those of a document. What fails is passed over
/// for the rest of its round and tried again in the next, so it can never keep the system busy.
/// </summary>
/// <param name="Id">It starts with the round's day.</param>
internal sealed record WorkRound(WorkStep Step, string Id)
{
    /// <summary>In place of a round's id, for a failure that the next round of any kind must try.</summary>
    public const string None = "";

    /// <summary>Set while a monthly run goes through all the accounts.</summary>
    public LocalDate? RunDay { get; init; }

    public static WorkRound ForDay(WorkStep step, LocalDate today) => new(step, today.Iso());

    /// <param name="earlier">The subject's failure in an earlier round, if it had one.</param>
    public WorkFailure Fail(string subject, Fault fault, WorkFailure? earlier, LocalDate today) =>
        new(WorkFailure.IdOf(Step, subject), Step, subject, earlier?.Since ?? today, Id, fault.Cause, fault.Detail)
        {
            RunDay = RunDay ?? earlier?.RunDay,
        };
}
