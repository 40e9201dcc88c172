using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Common.Failures;

/// <summary>Finds failures, and gives the SQL with which a list of work leaves them out.</summary>
internal static class FailureQueries
{
    /// <returns>The failures that those subjects have at a step, by subject.</returns>
    public static async Task<Dictionary<string, WorkFailure>> Load(
        IQuerySession session,
        WorkStep step,
        IEnumerable<string> subjects
    )
    {
        var failures = await session.LoadMany<WorkFailure>(subjects.Select(subject => WorkFailure.IdOf(step, subject)));
        return failures.ToDictionary(failure => failure.Subject);
    }

    public static IQueryable<WorkFailure> AtStep(this IQueryable<WorkFailure> failures, WorkStep step)
    {
        var prefix = WorkFailure.IdOf(step, subject: "");
        return failures.Where(failure => failure.Id.StartsWith(prefix));
    }

    /// <summary>The ids of the documents whose field has a value, and that have not failed in this round.</summary>
    public static Task<List<string>> ListWaiting<T>(
        IQuerySession session,
        WorkRound round,
        string field,
        string value,
        int most
    )
        where T : IDocument =>
        session.ListTexts(
            $"""
            select id from {session.TableOf<T>()} as item
            where data ->> '{field}' = $2 and {HasNotFailedInRound(session, round.Step, "item.id")}
            order by id limit {most}
            """,
            round.Id,
            value
        );

    /// <summary>A condition in SQL, in which <c>$1</c> is the round's id.</summary>
    /// <param name="subject">An expression in SQL, whose columns are named with their table.</param>
    public static string HasNotFailedInRound(IQuerySession session, WorkStep step, string subject) =>
        $"not exists ({SelectFailure(session, step, subject)} and failure.data ->> 'round' = $1)";

    /// <summary>A condition in SQL.</summary>
    /// <param name="subject">An expression in SQL, whose columns are named with their table.</param>
    public static string HasNotFailed(IQuerySession session, WorkStep step, string subject) =>
        $"not exists ({SelectFailure(session, step, subject)})";

    private static string SelectFailure(IQuerySession session, WorkStep step, string subject) =>
        $"select from {session.TableOf<WorkFailure>()} as failure where failure.id = '{step.Word()}/' || ({subject})";
}
