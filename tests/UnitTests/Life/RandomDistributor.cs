namespace Billing.UnitTests.Life;

/// <summary>
/// Plans the readings that a distributor sends of the true consumption. Any may be missing, estimated or wrong, but an
/// actual one that is wrong is always rectified or cancelled in the end.
/// </summary>
internal sealed class RandomDistributor(
    Random random,
    Post post,
    TrueConsumption truth,
    IReadOnlyList<TrueSupply> supplies
)
{
    private const int WhPerKwh = 1000;

    /// <summary>Two of these are less than any day's consumption, so a total never falls because of them.</summary>
    private const int MostWhOffAtBorder = 400;

    private static readonly ReadingCodes Monthly = new("PNO", "RNO", Happening.MonthlyReading);
    private static readonly ReadingCodes Switch = new("SNM", "RSN", Happening.SwitchReading);
    private static readonly ReadingCodes NewHolder = new("VNO", "RNV", Happening.ChangeOfHolderReading);
    private static readonly ReadingCodes NewPoint = new("AV", "AVR", Happening.ActivationReading);
    private static readonly ReadingCodes Deactivation = new("DS", "DSR", Happening.DeactivationReading);
    private static readonly ReadingCodes[] Works =
    [
        new("SM", "SMR", Happening.ReadingAtWorks),
        new("RT", "RTR", Happening.ReadingAtWorks),
        new("VP", "VPR", Happening.ReadingAtWorks),
    ];

    private readonly MeterFlows _flows = new(truth);

    /// <summary>A day's readings tell one story, so no day is drawn twice.</summary>
    private readonly HashSet<LocalDate> _drawnDays = [];

    /// <summary>
    /// The days whose closing registers are known once every flow has come, each with the Wh by which they are off.
    /// Only a border that stays an estimate is off at all.
    /// </summary>
    public Dictionary<LocalDate, Energy> KnownDays { get; } = [];

    /// <param name="mistakenEnds">The distributor may have made the same mistake, and read the meter.</param>
    public void Plan(IEnumerable<LocalDate> mistakenEnds)
    {
        foreach (var supply in supplies)
        {
            PlanOpening(supply);
            PlanClosing(supply);
            PlanHistory(supply);
        }

        foreach (var removed in truth.Meters.SkipLast(1))
        {
            PlanMeterChange(removed);
        }

        foreach (var day in mistakenEnds.Where(day => IsOurs(day) && random.OneIn(2) && _drawnDays.Add(day)))
        {
            PlanActual(Deactivation, day, truth.RegistersAtEndOf(day));
        }

        var curves = new RandomCurves(random, post, truth);
        foreach (var days in supplies.SelectMany(SplitByMonthAndMeter))
        {
            PlanMonth(days, curves);
        }

        foreach (var day in curves.DaysWithRegisters)
        {
            KnownDays[day] = default;
        }
    }

    private bool IsOurs(LocalDate day) => supplies.Any(supply => supply.Days.Contains(day));

    private IEnumerable<DayRange> SplitByMonthAndMeter(TrueSupply supply) =>
        supply
            .Days.EachMonth()
            .SelectMany(month => truth.Meters, (month, meter) => DayRange.Of(month).Overlap(meter.Days))
            .Select(days => days?.Overlap(supply.Days))
            .OfType<DayRange>();

    private void PlanOpening(TrueSupply supply)
    {
        var eve = supply.Start.PlusDays(-1);
        switch (supply.Order.Activation)
        {
            case Activation.ChangeOfHolder:
                PlanBorder(NewHolder, eve, dated: eve, truth.RegistersAtEndOf(eve));
                break;
            case Activation.NewPoint when !random.OneIn(12):
                PlanBorder(NewPoint, eve, dated: supply.Start, truth.RegistersAtStartOf(supply.Start));
                break;
            case Activation.Switch when !random.OneIn(12):
                PlanBorder(Switch, eve, dated: eve, truth.RegistersAtEndOf(eve));
                break;
        }
    }

    private void PlanClosing(TrueSupply supply)
    {
        var nextHolderIsRead = IsOurs(supply.End.PlusDays(1));
        if (!nextHolderIsRead && !random.OneIn(12))
        {
            PlanBorder(random.OneOf(Switch, Deactivation), supply.End, supply.End, truth.RegistersAtEndOf(supply.End));
        }
    }

    /// <param name="day">The registers are those at its end.</param>
    private void PlanBorder(ReadingCodes codes, LocalDate day, LocalDate dated, Energy registers)
    {
        _drawnDays.Add(day);
        KnownDays[day] = default;
        if (!random.OneIn(3))
        {
            PlanActual(codes, dated, registers);
            return;
        }

        // An estimate stands only where no curve or meter change tells better.
        var meter = truth.MeterOn(day);
        var mayStand = meter.Kind == MeterKind.Registers && meter.Days.To != day;
        if (!mayStand || random.OneIn(3))
        {
            SendEstimate(codes.Measure, dated, Spoil(registers), Happening.EstimatedReading);
            SendRectification(codes, dated, registers, Happening.Rectification);
            return;
        }

        var movedToF1 = Math.Min(registers.F2, random.Next(5 * WhPerKwh) / meter.Ka);
        var added = Math.Max(-registers.F3, random.Next(-MostWhOffAtBorder, MostWhOffAtBorder) / meter.Ka);
        KnownDays[day] = new Energy(movedToF1 * meter.Ka, -movedToF1 * meter.Ka, added * meter.Ka);
        SendEstimate(
            codes.Measure,
            dated,
            registers + new Energy(movedToF1, -movedToF1, added),
            Happening.EstimatedBorder
        );
    }

    /// <summary>The SII's history of the month before, which is another supplier's and never billed.</summary>
    private void PlanHistory(TrueSupply supply)
    {
        var month = DayRange.Of(supply.Start.ToYearMonth().PlusMonths(-1));
        if (random.OneIn(3))
        {
            post.Send(Flow.Quantity(month, "300/300/300", "SNS"), $"900 kWh for {month}", Happening.History);
        }
    }

    /// <summary>The office never hears of a change that was made on another supplier's days.</summary>
    private void PlanMeterChange(TrueMeter removed)
    {
        var day = removed.Days.To;
        var installed = truth.MeterOn(day.PlusDays(1));
        if (!IsOurs(day) && !IsOurs(installed.Days.From))
        {
            return;
        }

        var right = truth.RegistersAtEndOf(day);
        var isWrong = _drawnDays.Add(day) && random.OneIn(3);
        var last = MeterFlows.Show(isWrong ? Spoil(right) : right);
        var first = MeterFlows.Show(installed.Opening);
        var flow = Flow.MeterChange(day.Iso(), last, first, installed.Ka);
        var withOldKa = flow.Block.Replace(
            "<Smontaggio>",
            $"<Smontaggio><Ka>{removed.Ka}</Ka>",
            StringComparison.Ordinal
        );
        post.Send(flow with { Block = withOldKa }, $"{day.Iso()} from {last} to {first}", Happening.MeterChange);
        KnownDays[day] = default;
        if (isWrong)
        {
            SendRectification(Monthly, day, right, Happening.RemovalRectified);
        }
    }

    /// <param name="days">One meter's days of one supply in one month.</param>
    private void PlanMonth(DayRange days, RandomCurves curves)
    {
        switch (truth.MeterOn(days.From).Kind)
        {
            case MeterKind.Registers:
                PlanMonthEnd(days);
                PlanMidMonth(random.DayIn(days));
                break;
            case MeterKind.MonthlyCurve:
                curves.PlanMonthlyCurve(days);
                break;
            case MeterKind.Daily:
                curves.PlanDailyBlocks(days);
                break;
        }
    }

    private void PlanMonthEnd(DayRange days)
    {
        var day = days.To;
        if (day != DayRange.Of(day.ToYearMonth()).To || !_drawnDays.Add(day))
        {
            return;
        }

        var right = truth.RegistersAtEndOf(day);
        if (random.OneIn(4))
        {
            PlanUnreadMonthEnd(days, Spoil(right));
            return;
        }

        if (random.OneIn(6))
        {
            SendEstimate(Monthly.Measure, day, Spoil(right), Happening.EstimatedReading);
        }

        PlanActual(Monthly, day, right);
        KnownDays[day] = default;
    }

    private void PlanUnreadMonthEnd(DayRange days, Energy wrong)
    {
        var day = days.To;
        var followsEstimatedBorder = KnownDays.GetValueOrDefault(days.From.PlusDays(-1)) != default;
        switch (random.Next(5))
        {
            case 0:
                SendEstimate(Monthly.Measure, day, wrong, Happening.EstimatedReading);
                break;
            case 1:
                SendReading(
                    Monthly.Measure,
                    day,
                    wrong,
                    MeterFlows.Unvalidated,
                    "unvalidated",
                    Happening.UnvalidatedReading
                );
                break;
            case 2:
                SendReading(Monthly.Measure, day, wrong, MeterFlows.Actual, "wrong", Monthly.Kind);
                post.Send(Flow.Cancellation(day.Iso()), $"{day.Iso()} cancelled", Happening.Cancellation);
                break;
            case 3 when !followsEstimatedBorder:
                var kwh = MeterFlows.Show(truth.DrawnIn(days));
                post.Send(Flow.Quantity(days, kwh), $"{kwh} kWh for {days}", Happening.Quantity);
                break;
        }
    }

    private void PlanMidMonth(LocalDate day)
    {
        if (!random.OneIn(4) || !_drawnDays.Add(day))
        {
            return;
        }

        var right = truth.RegistersAtEndOf(day);
        if (random.OneIn(2))
        {
            SendReading(Monthly.Measure, day, right, MeterFlows.SelfRead, "self-read", Happening.SelfReading);
            return;
        }

        PlanActual(random.OneOf(Works), day, right);
    }

    private void PlanActual(ReadingCodes codes, LocalDate day, Energy right)
    {
        if (!random.OneIn(6))
        {
            SendReading(codes.Measure, day, right, MeterFlows.Actual, "actual", codes.Kind);
            return;
        }

        SendReading(codes.Measure, day, Spoil(right), MeterFlows.Actual, "wrong", codes.Kind);
        SendRectification(codes, day, right, Happening.Rectification);
    }

    private Energy Spoil(Energy registers) =>
        registers with
        {
            F1 = Math.Abs(registers.F1 + (random.Next(-60, 120) * WhPerKwh)),
        };

    private void SendEstimate(string code, LocalDate day, Energy registers, Happening kind) =>
        SendReading(code, day, registers, MeterFlows.Estimated, "estimated", kind);

    private void SendReading(
        string code,
        LocalDate day,
        Energy registers,
        string quality,
        string what,
        Happening kind
    ) =>
        post.Send(
            _flows.Reading(code, day, registers, quality),
            $"{day.Iso()} {what} {MeterFlows.Show(registers)}",
            kind
        );

    private void SendRectification(ReadingCodes codes, LocalDate day, Energy registers, Happening kind)
    {
        var flow = _flows.Rectification(codes.Rectification, day, registers, sent: day.PlusDays(random.Next(6, 120)));
        post.Send(flow, $"{day.Iso()} rectified to {MeterFlows.Show(registers)}", kind);
    }

    private sealed record ReadingCodes(string Measure, string Rectification, Happening Kind);
}
