namespace Billing.UnitTests.Life;

/// <summary>
/// Plans the curves that a distributor sends, before Ka. A day may be missing, or wrong until it is rectified or
/// cancelled.
/// </summary>
internal sealed class RandomCurves(Random random, Post post, TrueConsumption truth)
{
    private readonly MeterFlows _flows = new(truth);

    /// <summary>The days whose registers came with a curve that stands.</summary>
    public HashSet<LocalDate> DaysWithRegisters { get; } = [];

    public void PlanMonthlyCurve(DayRange days)
    {
        var hasRegisters = days.To == DayRange.Of(days.To.ToYearMonth()).To && !random.OneIn(3);
        Energy? registers = hasRegisters ? truth.RegistersAtEndOf(days.To) : null;
        LocalDate? wrongDay = random.OneIn(3) ? random.DayIn(days) : null;
        var kind = truth.MeterOn(days.To).Ka == 1 ? Happening.Curve : Happening.CurveWithKa;
        var what = $"curve of {days}, registers {hasRegisters}{Wrong(wrongDay)}";
        post.Send(_flows.Curve(days, registers, wrongDay), what, kind);
        if (hasRegisters)
        {
            DaysWithRegisters.Add(days.To);
        }

        PutRight(wrongDay);
    }

    /// <summary>A file has the blocks of one day, or of many.</summary>
    public void PlanDailyBlocks(DayRange days)
    {
        var sentDays = days.EachDay().Where(_ => !random.OneIn(25)).ToList();
        DaysWithRegisters.UnionWith(sentDays);
        foreach (var daysOfFile in sentDays.Chunk(random.OneIn(15) ? 1 : random.Next(8, 32)))
        {
            LocalDate? wrongDay = random.OneIn(6) ? random.OneOf(daysOfFile) : null;
            var wrongQuality = random.OneOf(MeterFlows.Actual, MeterFlows.Estimated);
            var blocks = daysOfFile.Select(day =>
                day == wrongDay
                    ? _flows.DailyBlock(day, wrongQuality, times: 2)
                    : _flows.DailyBlock(day, MeterFlows.Actual, times: 1)
            );
            var what = $"{daysOfFile.Length} days of {new DayRange(daysOfFile[0], daysOfFile[^1])}{Wrong(wrongDay)}";
            post.Send(MeterFlows.Join([.. blocks]), what, Happening.DailyBlocks);
            PutRight(wrongDay);
        }
    }

    private static string Wrong(LocalDate? day) => day is { } wrong ? $", wrong on {wrong.Iso()}" : "";

    private void PutRight(LocalDate? wrongDay)
    {
        if (wrongDay is not { } day)
        {
            return;
        }

        var sent = DayRange.Of(day.ToYearMonth()).To.PlusDays(random.Next(5, 60));
        if (random.OneIn(3))
        {
            var cancellation = Flow.Cancellation(day.Iso(), "RFO") with { Sent = sent };
            post.Send(cancellation, $"curve of {day.Iso()} cancelled", Happening.CurveCancelled);
            DaysWithRegisters.Remove(day);
            return;
        }

        post.Send(_flows.CurveRectification(day, sent), $"curve of {day.Iso()} rectified", Happening.CurveRectified);
    }
}
