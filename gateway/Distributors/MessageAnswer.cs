using Billing.Inputs;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Files;

namespace Billing.Gateway.Distributors;

internal enum AnswerStatus
{
    Accepted,
    PartlyAccepted,
    Refused,
}

internal sealed record AnswerProblem(string? File, int? Line, string Cause);

/// <summary>
/// What a distributor is told of one message. It is public, as docs/asyncapi.yaml describes it: add to it, but never
/// rename or remove.
/// </summary>
/// <param name="Id">The message's own, if it could be read.</param>
/// <param name="Sha256">Of the message's body, which names even one that could not be read.</param>
/// <param name="Files">The ids of the records under <c>/api/files</c>.</param>
internal sealed record MessageAnswer(
    string? Id,
    string Sha256,
    AnswerStatus Status,
    int Rows,
    bool Repeated,
    IReadOnlyList<AnswerProblem> Problems,
    IReadOnlyList<string> Files
)
{
    private const int MostProblems = 1000;

    public static MessageAnswer FromRecords(string? id, byte[] body, List<FileRecord> records)
    {
        // The first folder of each name is the distributor's own.
        List<AnswerProblem> problems =
        [
            .. records.SelectMany(
                file => file.Problems,
                (file, problem) => new AnswerProblem(file.Name.Split('/', 2)[^1], problem.Line, problem.Cause)
            ),
        ];
        var rows = records.Where(file => file.Kind != FileKind.Archive).Sum(file => file.Rows);
        return new MessageAnswer(
            id,
            Blobs.HashOf(body),
            DecideStatus(rows, problems),
            rows,
            records[0].Repeated,
            Shorten(problems),
            records.ConvertAll(file => file.Id)
        );
    }

    private static AnswerStatus DecideStatus(int rowsTaken, List<AnswerProblem> problems)
    {
        if (problems.Count == 0)
        {
            return AnswerStatus.Accepted;
        }

        return rowsTaken > 0 ? AnswerStatus.PartlyAccepted : AnswerStatus.Refused;
    }

    private static List<AnswerProblem> Shorten(List<AnswerProblem> problems)
    {
        if (problems.Count <= MostProblems)
        {
            return problems;
        }

        return
        [
            .. problems[..MostProblems],
            new AnswerProblem(null, null, $"and {problems.Count - MostProblems} more"),
        ];
    }
}
