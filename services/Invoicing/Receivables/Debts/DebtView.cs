namespace Billing.Invoicing.Receivables.Debts;

/// <param name="NextOn">When the next step of chasing it falls due.</param>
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
            debt.ChaseOn,
            debt.PayBy,
            debt.Receipts,
            debt.Attempts
        );
}
