namespace Billing.Invoicing.Receivables.Debts;

/// <param name="NextOn">When the next step of chasing it falls due. Null while something bars it.</param>
internal sealed record DebtView(
    string Bill,
    SupplyId Supply,
    LocalDate Issued,
    LocalDate DueDate,
    decimal Amount,
    decimal Open,
    decimal Prescribed,
    bool ByDebit,
    ArrearsStage Stage,
    LocalDate? NextOn,
    LocalDate? PayBy,
    IReadOnlyList<Received> Receipts,
    IReadOnlyList<DebitAttempt> Attempts
)
{
    /// <summary>What is held for a dispute.</summary>
    public decimal? Disputed { get; init; }

    /// <summary>It is not part of <see cref="Open"/>.</summary>
    public decimal? WrittenOff { get; init; }

    /// <summary>Set if what is left is too small to chase.</summary>
    public SmallAmount? Small { get; init; }

    /// <summary>Its share of the parts that are still to pay, and the last day on which they count as kept.</summary>
    public ScheduleFollowed? InParts { get; init; }

    public IReadOnlyList<Schedule>? Schedules { get; init; }

    public IReadOnlyList<Dispute>? Disputes { get; init; }

    public IReadOnlyList<WriteOffMoved>? WriteOffs { get; init; }

    public static DebtView From(Debt debt) =>
        new(
            debt.Number,
            debt.Supply,
            debt.Issued,
            debt.DueDate,
            debt.Amount,
            debt.Open,
            debt.Prescribed,
            debt.ByDebit,
            debt.Stage,
            debt.Bar is null && debt.Stage <= ArrearsStage.FormalNotice ? debt.ChaseOn : null,
            debt.PayBy,
            debt.Receipts,
            debt.Attempts
        )
        {
            Disputed = debt.IsDisputed ? debt.Disputed : null,
            WrittenOff = debt.WrittenOff > 0 ? debt.WrittenOff : null,
            Small = debt.Small,
            InParts = debt.InParts,
            Schedules = debt.Schedules,
            Disputes = debt.Disputes,
            WriteOffs = debt.WriteOffMoves,
        };
}
