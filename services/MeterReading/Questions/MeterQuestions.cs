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
    public static MeterQuestions FromMeter(Meter meter) =>
        new(Pod.Parse(meter.Id), [.. FindUnanswered(meter)], meter.LeavesKept ? [] : meter.Kept);

    public static bool AreOpenOn(Meter meter) =>
        meter is { Kept.Count: > 0, LeavesKept: false } || FindUnanswered(meter).Any();

    private static IEnumerable<ReconstructionView> FindUnanswered(Meter meter) =>
        ReconstructionView.ListAll(meter).Where(reconstruction => reconstruction.Answer is null);
}
