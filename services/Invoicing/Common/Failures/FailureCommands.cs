using Billing.Platform.Storage;
using Billing.Pricing.Calendar;

namespace Billing.Invoicing.Common.Failures;

/// <summary>
/// Takes a batch through a step. Each subject that fails gets a <see cref="WorkFailure"/>, and each that succeeds loses
/// the one that it had. All of it commits together.
/// </summary>
internal sealed class FailureCommands(IClock clock, ILogger<FailureCommands> log)
{
    public async Task<IsolatedOutcome<TState>> WorkThrough<TState>(
        UnitOfWork work,
        WorkRound round,
        IReadOnlyList<string> subjects,
        TState state,
        BatchStep<TState> step
    )
    {
        var outcome = await work.Isolate(subjects, state, step);
        await RecordOutcome(work, round, subjects, outcome.Failed);
        return outcome;
    }

    public async Task WorkThrough(
        UnitOfWork work,
        WorkRound round,
        IReadOnlyList<string> subjects,
        Func<UnitOfWork, IReadOnlyList<string>, Task> step
    )
    {
        var failed = await work.Isolate(subjects, step);
        await RecordOutcome(work, round, subjects, failed);
    }

    public async Task Record(UnitOfWork work, WorkRound round, IReadOnlyList<FailedKey> failed)
    {
        var earlier = await FailureQueries.Load(work.Session, round.Step, failed.Select(subject => subject.Key));
        foreach (var (subject, failure) in failed)
        {
            log.LogError(failure, "The step {Step} failed for one subject, and the rest go on", round.Step.Word());
            work.Store(round.Fail(subject, Fault.From(failure), earlier.GetValueOrDefault(subject), clock.Today()));
        }
    }

    /// <summary>
    /// For when a round has no work left. An older failure that it did not meet is no longer due, as when the bill that
    /// could not be chased has been paid.
    /// </summary>
    public static Task ForgetOlder(UnitOfWork work, WorkRound round) =>
        work.Execute(
            $"delete from {work.Session.TableOf<WorkFailure>()} where data ->> 'step' = $1 and data ->> 'round' <> $2",
            round.Step.Word(),
            round.Id
        );

    /// <summary>Lets even the rounds that are under way try every failure once more.</summary>
    public static Task AskForAnotherTry(UnitOfWork work) =>
        work.Execute(
            $"update {work.Session.TableOf<WorkFailure>()} set data = data || jsonb_build_object('round', $1::text)",
            WorkRound.None
        );

    private async Task RecordOutcome(
        UnitOfWork work,
        WorkRound round,
        IReadOnlyList<string> subjects,
        IReadOnlyList<FailedKey> failed
    )
    {
        var succeeded = subjects.Except(failed.Select(subject => subject.Key));
        string[] mended = [.. succeeded.Select(subject => WorkFailure.IdOf(round.Step, subject))];
        if (mended.Length > 0)
        {
            await work.Execute($"delete from {work.Session.TableOf<WorkFailure>()} where id = any($1)", [mended]);
        }

        await Record(work, round, failed);
    }
}
