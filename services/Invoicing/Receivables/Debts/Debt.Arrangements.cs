namespace Billing.Invoicing.Receivables.Debts;

// Disputes, schedules of parts, write-offs and small amounts, and what they leave to chase or debit on a day.
internal sealed partial record Debt
{
    /// <summary>Oldest first. Only the last can be open.</summary>
    public IReadOnlyList<Dispute> Disputes { get; init; } = [];

    /// <summary>Oldest first. Only the last can stand.</summary>
    public IReadOnlyList<Schedule> Schedules { get; init; } = [];

    /// <summary>Null unless it has something left to pay under a schedule.</summary>
    public ScheduleFollowed? InParts { get; init; }

    public IReadOnlyList<WriteOffMoved> WriteOffMoves { get; init; } = [];

    public SmallAmount? Small { get; init; }

    /// <summary>It is disputed, being paid in parts, or small. The lists of those start from its index.</summary>
    public bool Arranged => IsDisputed || InParts is not null || IsSmall;

    public string? DisputedKey => OpenDispute?.On.Iso();

    public string? KeptKey => InParts?.KeptUntil?.Iso();

    public string? SmallKey => Small?.Word();

    internal Dispute? OpenDispute => Disputes is [.., { Closing: null } open] ? open : null;

    internal Schedule? StandingSchedule => Schedules is [.., { Withdrawal: null } standing] ? standing : null;

    /// <summary>In whole or in part.</summary>
    internal bool IsDisputed => OpenDispute is not null;

    internal bool IsSmall => Small is not null;

    internal decimal WrittenOff => WriteOffMoves.Sum(move => move.Amount);

    /// <summary>What is prescribed, and has not been written off as such.</summary>
    internal decimal PrescribedLeft =>
        Prescribed - WriteOffMoves.Where(move => move.Kind == WriteOffKind.Prescribed).Sum(move => move.Amount);

    /// <summary>What is held for a dispute. Payments go to the rest of the bill first.</summary>
    internal decimal Disputed =>
        OpenDispute is { } dispute ? Math.Max(0, Math.Min(dispute.Amount ?? Open, Open - PrescribedLeft)) : 0;

    /// <summary>The last day to pay: its own, or the one that a dispute's outcome gave.</summary>
    internal LocalDate LastDayToPay => LocalDate.Max(DueDate, PayByAfterDispute ?? DueDate);

    /// <summary>The day on which it is next to be paid or debited.</summary>
    internal LocalDate NextDueOn => LocalDate.Max(LastDayToPay, NextPart?.On ?? LastDayToPay);

    /// <summary>What is to be debited on <see cref="NextDueOn"/>.</summary>
    internal decimal NextDebit => Math.Min(Claim, NextPart?.Amount ?? Claim);

    /// <summary>The last day on which chasing rests, for a schedule or after a dispute.</summary>
    internal LocalDate? RestsUntil => new[] { InParts?.KeptUntil, PayByAfterDispute }.Max();

    /// <summary>The day of the next step of chasing it, while there is something to chase.</summary>
    internal LocalDate? ChaseOn =>
        Claim > 0 && !ByDebit && !IsSmall && NextOn is { } step
            ? LocalDate.Max(step, RestsUntil?.PlusDays(1) ?? step)
            : null;

    private SchedulePart? NextPart => InParts?.Owed is [var next, ..] ? next : null;

    private LocalDate? PayByAfterDispute =>
        Disputes.Select(dispute => dispute.Closing?.PayBy).LastOrDefault(day => day is not null);

    /// <summary>False while its parts are to be paid by transfer, even if the supply has a mandate.</summary>
    internal bool AllowsDebit => StandingSchedule is not { ByDebit: false };

    public bool IsInKeptSchedule(LocalDate day) => day <= InParts?.KeptUntil;

    public bool RestsOn(LocalDate day) => day <= RestsUntil;

    /// <summary>What is late on a day, whether or not it waits for a debit.</summary>
    public decimal OverdueOn(LocalDate day) => DueDate >= day || IsSmall || RestsOn(day) ? 0 : Math.Max(0, Claim);

    /// <summary>Those that have not been taken back, oldest first.</summary>
    public List<WriteOff> ListWriteOffs() =>
        [
            .. WriteOffMoves
                .GroupBy(move => move.WriteOff)
                .Where(moves => moves.Last().Step != WriteOffStep.TakenBack)
                .Select(moves => new WriteOff(moves.First(), moves.Sum(move => move.Amount))),
        ];

    private Debt ApplyArrangement(IDebtEvent happened) =>
        happened switch
        {
            Dispute dispute => this with { Disputes = [.. Disputes, dispute] },
            DisputeClosed closed => this with
            {
                Disputes = [.. Disputes.SkipLast(1), Disputes[^1] with { Closing = closed }],
            },
            Schedule schedule => this with { Schedules = [.. Schedules, schedule] },
            ScheduleWithdrawn withdrawn => this with
            {
                Schedules = [.. Schedules.SkipLast(1), Schedules[^1] with { Withdrawal = withdrawn }],
                InParts = null,
            },
            ScheduleFollowed followed => this with { InParts = followed.KeptUntil is null ? null : followed },
            WriteOffMoved move => this with { WriteOffMoves = [.. WriteOffMoves, move] },
            SmallAmountNoted noted => this with { Small = noted.Small },
            _ => throw new InvalidOperationException($"{happened.GetType().Name} is not a debt's event."),
        };
}
