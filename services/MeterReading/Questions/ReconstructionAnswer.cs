using Billing.MeterReading.Meters;
using Billing.MeterReading.Readings;

namespace Billing.MeterReading.Questions;

/// <summary>The office's word on a reconstruction. It can be given again, and the last counts.</summary>
internal sealed record ReconstructionAnswer
{
    /// <summary>Its id.</summary>
    public required string Reconstruction { get; init; }

    public required ReconstructionUse Answer { get; init; }

    public required string Reason { get; init; }

    /// <returns>Null if the meter has no such reconstruction.</returns>
    public ReconstructionAnswered? ToEvent(Meter meter)
    {
        var reconstruction = ReconstructionView.ListAll(meter).FirstOrDefault(known => known.Id == Reconstruction);
        return reconstruction is null ? null : new ReconstructionAnswered(reconstruction.Stamp, Answer, Reason);
    }

    /// <returns>Why the answer could not be carried out, or null.</returns>
    public static string? FindObstacle(Meter meter, ReconstructionAnswered answered)
    {
        var verdicts = new DataVerdicts(meter.Apply(answered));
        var registers = meter.Readings.Where(version => version.Value.Stamp == answered.Stamp);
        var cannotAdd = registers.Any(version => verdicts.ExplainReading(version) == DataVerdicts.NothingToAddTo);
        return cannotAdd ? DataVerdicts.NothingToAddTo : null;
    }
}
