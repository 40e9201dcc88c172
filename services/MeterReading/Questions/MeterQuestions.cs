using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;
using Billing.Platform.Storage;

namespace Billing.MeterReading.Questions;

/// <summary>Stored while a meter has an open question, so that the work list reads no other meter.</summary>
internal sealed record QuestionedMeter(string Id) : IDocument
{
    public static string StreamPrefix => "question";
}

/// <summary>What the office must decide on one POD.</summary>
/// <param name="KeptMonths">Months that an earlier release measured otherwise than today's would.</param>
internal sealed record MeterQuestions(
    Pod Pod,
    IReadOnlyList<ReconstructionView> Reconstructions,
    IReadOnlyList<KeptMonth> KeptMonths
)
{
    /// <summary>Each waits to be confirmed or taken back, until a better reading comes after it.</summary>
    public IReadOnlyList<SelfReadingQuestion> SelfReadings { get; init; } = [];

    public static MeterQuestions FromMeter(Meter meter) =>
        new(Pod.Parse(meter.Id), [.. FindUnanswered(meter)], meter.LeavesKept ? [] : meter.Kept)
        {
            SelfReadings = [.. FindQuestioned(meter)],
        };

    public static bool AreOpenOn(Meter meter) =>
        meter is { Kept.Count: > 0, LeavesKept: false } || FindUnanswered(meter).Any() || FindQuestioned(meter).Any();

    private static IEnumerable<SelfReadingQuestion> FindQuestioned(Meter meter)
    {
        if (meter.ToCheck.Count == 0)
        {
            return [];
        }

        var open = new ConsumptionTimeline(meter).SetAside.Where(aside => !aside.IsOvertaken);
        return open.Select(aside => aside.Question).OfType<SelfReadingQuestion>().OrderBy(question => question.Day);
    }

    private static IEnumerable<ReconstructionView> FindUnanswered(Meter meter) =>
        ReconstructionView.ListAll(meter).Where(reconstruction => reconstruction.Answer is null);
}
