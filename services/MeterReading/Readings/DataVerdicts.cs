using Billing.Inputs;
using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Readings;

/// <summary>Says why a datum that was taken is not used. Each method gives null for one that is.</summary>
internal sealed class DataVerdicts(Meter meter)
{
    public const string NothingToAddTo =
        "reconstructed registers can add only to a lower reading of the same day, with another before it";

    private const string Unanswered =
        "it is a reconstruction, and the office has not said whether it replaces the measure or adds to it";
    private const string ReadAgain = "its file was read again, and no longer gives it";
    private const string NoSupply = "we have no supply on this POD at its date";
    private const string Replaced = "a reconstruction replaces what was measured on its days";

    private readonly SuppliedDays _supplied = new(meter.Supplies);

    public ConsumptionTimeline Timeline { get; } = new(meter);

    public Meter Meter => meter;

    /// <summary>Null unless it is a self-reading that waits for the office's confirmation.</summary>
    public SelfReadingQuestion? FindQuestion(string id) =>
        Timeline.SetAside.Select(aside => aside.Question).FirstOrDefault(question => question?.Id == id);

    /// <returns>Null if it is questioned, or was confirmed already.</returns>
    public string? WhyNotConfirm(Sourced<RegisterReading> version)
    {
        var id = ReadingIds.Compute(version);
        if (meter.FindTakeBack(version) is not null)
        {
            return "this reading was taken back: to use it, enter it again";
        }

        var isOrWasQuestioned = FindQuestion(id) is not null || meter.FindConfirmation(id) is not null;
        return isOrWasQuestioned ? null : "this reading is not questioned, so it needs no confirmation";
    }

    public string? ExplainReading(Sourced<RegisterReading> version)
    {
        var reading = version.Value;
        if (!meter.Readings.Contains(version))
        {
            return meter.FindTakeBack(version) is null ? ReadAgain : "the office has taken it back";
        }

        if (Timeline.Readings.FirstOrDefault(counted => counted.Received == reading) is { } snapshot)
        {
            return ExplainCounted(snapshot);
        }

        if (Timeline.SetAside.FirstOrDefault(aside => aside.Reading.Received == reading) is { } setAside)
        {
            return setAside.Why;
        }

        return ExplainVersion(reading, meter.FindVersions(reading.Day, reading.Kind)) ?? ExplainLoser(version);
    }

    public string? ExplainQuantity(Sourced<PeriodConsumption> version)
    {
        var (period, source) = version;
        if (period.History)
        {
            return "it is history, which serves only for estimates";
        }

        var days = new DayRange(period.From, period.Day);
        return ExplainVersion(period, meter.FindVersions(period))
            ?? ExplainDays(days, span => span.Sources.Contains(source));
    }

    /// <param name="versions">Those of its day.</param>
    public string? ExplainCurveDay(Sourced<CurveDay> version, IEnumerable<Sourced<CurveDay>> versions)
    {
        var (curve, source) = version;
        var days = new DayRange(curve.Day, curve.Day);
        return ExplainVersion(curve, versions)
            ?? ExplainDays(days, span => span.IsCurveDay && span.Sources.Contains(source));
    }

    /// <summary>What keeps a version out of the choice among those of its day.</summary>
    private string? ExplainVersion<T>(T datum, IEnumerable<Sourced<T>> versions)
        where T : MeterDatum
    {
        if (!datum.Validated)
        {
            return "the distributor has not validated it";
        }

        if (datum.Cancels)
        {
            return "it has no values, and withdraws the versions before it";
        }

        if (DatumVersions.IsCancelled(datum, versions))
        {
            return "a later cancellation has withdrawn it";
        }

        if (datum.Reconstruction is null)
        {
            return null;
        }

        return meter.FindAnswer(datum.Stamp) is { } answered ? ExplainAnswer(answered.Answer) : Unanswered;
    }

    private static string? ExplainAnswer(ReconstructionUse answer) =>
        answer switch
        {
            ReconstructionUse.Neither => "it is a reconstruction that the office has chosen not to bill",
            ReconstructionUse.Replaces or ReconstructionUse.Adds => null,
        };

    /// <summary>A reading that won is still of no use if the days on neither side are billed from it.</summary>
    private string? ExplainCounted(RegisterSnapshot reading)
    {
        var around = new DayRange(reading.Day, reading.Day.PlusDays(1));
        if (!_supplied.IncludeAny(around))
        {
            return NoSupply;
        }

        return around.EachDay().All(IsReplaced) ? Replaced : null;
    }

    /// <summary>Of the readings that lost, only reconstructed registers that add to the measure are used.</summary>
    private string? ExplainLoser(Sourced<RegisterReading> version)
    {
        var (reading, source) = version;
        if (!IsAddition(reading) || meter.FindVersions(reading.Day, reading.Kind).Any(IsLaterAddition))
        {
            return DatumVersions.Superseded;
        }

        var additions = Timeline.AdditionsOver(new DayRange(reading.Day, reading.Day));
        return additions.Exists(addition => addition.Sources.Contains(source)) ? null : NothingToAddTo;

        bool IsLaterAddition(Sourced<RegisterReading> other) =>
            IsAddition(other.Value) && Stamp.Order.Compare(other.Value.Stamp, reading.Stamp) > 0;
    }

    private bool IsAddition(RegisterReading reading) =>
        reading.Reconstruction is not null && meter.FindAnswer(reading.Stamp)?.Answer == ReconstructionUse.Adds;

    private string? ExplainDays(DayRange days, Func<MeasuredSpan, bool> isFromDatum)
    {
        if (!_supplied.IncludeAny(days))
        {
            return NoSupply;
        }

        if (Timeline.SpansOver(days).Concat(Timeline.AdditionsOver(days)).Any(isFromDatum))
        {
            return null;
        }

        return days.EachDay().All(IsReplaced) ? Replaced : "later or better data covers its days";
    }

    private bool IsReplaced(LocalDate day) => Timeline.Replacements.Any(replacement => replacement.Days.Contains(day));
}
