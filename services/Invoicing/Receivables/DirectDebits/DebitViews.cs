using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables.DirectDebits;

internal sealed record DebitFileDetails(DebitFile File, IReadOnlyList<DebitView> Debits)
{
    /// <param name="debts">Those of its debits.</param>
    public static DebitFileDetails From(DebitFile file, IEnumerable<Debt> debts)
    {
        var views = debts.SelectMany(
            debt => debt.Attempts.Where(attempt => attempt.File == file.Id),
            (debt, attempt) => DebitView.From(debt, attempt)
        );
        return new DebitFileDetails(file, [.. views.OrderBy(view => view.EndToEndId, StringComparer.Ordinal)]);
    }
}

/// <param name="ByOffice">Its state is the office's word, since the bank has said nothing.</param>
/// <param name="Reason">The bank's code for why it failed.</param>
internal sealed record DebitView(
    string EndToEndId,
    string Bill,
    SupplyId Supply,
    decimal Amount,
    DebitState State,
    bool ByOffice,
    string? Reason
)
{
    public static DebitView From(Debt debt, DebitAttempt attempt) =>
        new(
            attempt.EndToEndId,
            debt.Number,
            debt.Supply,
            attempt.Amount,
            attempt.FindState(),
            ByOffice: attempt is { Decision: not null, Answers.Count: 0 },
            attempt.Reason
        );
}

/// <summary>A debit file that the office must look into.</summary>
/// <param name="Day">Its day of collection.</param>
/// <param name="Refused">The bank refused it whole. Otherwise the bank's answer is late.</param>
/// <param name="Bills">How many bills wait because of that.</param>
internal sealed record StalledDebitFile(string Id, LocalDate Day, bool Refused, int Bills);

/// <summary>So many bills are in none of the files that were just made, for one cause.</summary>
internal sealed record BillsLeftOut(string Cause, int Bills);
