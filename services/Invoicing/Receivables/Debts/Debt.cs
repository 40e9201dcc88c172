using Billing.Invoicing.Bills;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.Debts;

internal enum ArrearsStage
{
    None,
    Reminded,
    FormalNotice,
    SuspensionProposed,
    SuspensionRequested,
}

/// <summary>
/// What one bill asks the customer to pay, and what became of that. It starts from the bill, and its account's lock
/// guards it.
/// </summary>
/// <param name="Id">That of the bill. It stays when the bill is cancelled and issued anew.</param>
internal sealed partial record Debt(
    string Id,
    SupplyId Supply,
    string Number,
    LocalDate Issued,
    LocalDate DueDate,
    decimal Amount
) : IDocument
{
    /// <summary>
    /// <see cref="Unpaid"/> in SQL, spelt as in the partial index of each supply's unpaid debts. A query that has this
    /// condition uses that index, so a run never reads the paid ones.
    /// </summary>
    public const string IsUnpaid = "(data ->> 'unpaid'::text) = 'true'::text";

    public static string StreamPrefix => "debt";

    public decimal Canone { get; init; }

    /// <summary>It may be paid, but is never debited or chased.</summary>
    public decimal Prescribed { get; init; }

    public bool ByDebit { get; init; }

    public IReadOnlyList<Received> Receipts { get; init; } = [];

    public IReadOnlyList<DebitAttempt> Attempts { get; init; } = [];

    /// <summary>The amounts that it had before its bill was issued anew, each until that day.</summary>
    public IReadOnlyList<EarlierAmount> Earlier { get; init; } = [];

    public ArrearsStage Stage { get; init; }

    public LocalDate? NextOn { get; init; }

    /// <summary>The day of its first formal notice.</summary>
    public LocalDate? NoticeOn { get; init; }

    /// <summary>The last day that the formal notice gave.</summary>
    public LocalDate? PayBy { get; init; }

    /// <summary>Why its last review chased it no further.</summary>
    public ChaseBar? Bar { get; init; }

    /// <summary>Something has happened since a suspension was asked for it, which the office must look at.</summary>
    public bool RequestInDoubt { get; init; }

    public decimal Open => Amount - Paid - WrittenOff;

    public bool Unpaid => Open > 0;

    public string SupplyKey => Supply.ToString();

    public string Pod => Supply.Pod.ToString();

    public string DueKey => NextDueOn.Iso();

    public string StageKey => Stage.Word();

    public string? ChaseKey => ChaseOn?.Iso();

    /// <summary>It is to go into the next direct debit file.</summary>
    public bool ToDebit => ByDebit && Claim > 0 && !IsWithBank;

    /// <summary>Its debit came back, and it has been neither paid nor set to be debited again.</summary>
    public bool Returned => Unpaid && !ByDebit && Attempts.Any(attempt => attempt.Returned);

    /// <summary>The day and the file of its debit, while the bank has not answered.</summary>
    public string? AwaitedKey =>
        Attempts.FirstOrDefault(attempt => attempt.IsWithBank) is { } awaited
            ? $"{awaited.Day.Iso()}/{awaited.File}"
            : null;

    /// <summary>The file of its last debit, if the bank refused that whole and nothing was done since.</summary>
    public string? RefusedIn
    {
        get
        {
            var last = ToDebit ? Attempts.FirstOrDefault(IsLast) : null;
            var isRefused =
                last is { Returned: true, Decision: not DebitDecision.Withdrawn }
                && last.Answers.All(answer => answer.Kind == DebitAnswerKind.Refusal);
            return isRefused ? last?.File : null;
        }
    }

    /// <summary>It is in a debit file, and the bank has not answered yet.</summary>
    internal bool IsWithBank => Attempts.Any(attempt => attempt.IsWithBank);

    internal decimal Paid => Receipts.Sum(receipt => receipt.Amount);

    /// <summary>The part of what is open that may be debited and chased.</summary>
    internal decimal Claim => Open - PrescribedLeft - Disputed;

    /// <summary>What is paid goes to the energy first, so what is left last is the canone.</summary>
    internal decimal ClaimWithoutCanone => Math.Max(0, Claim - Canone);

    /// <summary>Credit is not set against a bill while its debit is with the bank, which would pay it again.</summary>
    internal bool TakesCredit => Claim > 0 && !IsWithBank;

    /// <summary>The date of the bill that now stands for it, which is later if the first was issued anew.</summary>
    internal LocalDate LastIssued => Earlier is [.., var latest] ? latest.Until : Issued;

    public static Debt FromBill(Bill bill, bool byDebit, LocalDate chaseOn) =>
        new(bill.Id, bill.Supply, bill.RequiredNumber, bill.Issued, bill.DueDate, bill.Due)
        {
            Canone = Math.Max(0, bill.Canone),
            Prescribed = bill.Prescribed ?? 0,
            ByDebit = byDebit,
            NextOn = chaseOn,
        };

    /// <summary>The id of the debt that a debit is for. It undoes <see cref="NextEndToEndId"/>.</summary>
    /// <returns>Null if the id is not one of ours.</returns>
    public static string? IdIn(string endToEndId) =>
        endToEndId.Split('-') is [var year, var counter, _] ? Bill.IdOf($"{year}-{counter}") : null;

    public Debt Apply(IDebtEvent happened) =>
        happened switch
        {
            Received receipt => this with { Receipts = [.. Receipts, receipt] },
            DebitAttempt attempt => this with
            {
                Attempts = [.. Attempts.Where(other => other.EndToEndId != attempt.EndToEndId), attempt],
            },
            DebitSwitched switched => this with { ByDebit = switched.ByDebit },
            StageReached reached => this with
            {
                Stage = reached.Stage,
                NextOn = reached.NextOn,
                PayBy = reached.PayBy ?? PayBy,
                NoticeOn = reached.PayBy is null ? NoticeOn : NoticeOn ?? reached.On,
                Bar = reached.Bar,
            },
            RequestDoubted doubted => this with { RequestInDoubt = doubted.InDoubt },
            BillReplaced anew => this with
            {
                Earlier = [.. Earlier, new EarlierAmount(anew.On, Number, DueDate, Amount)],
                Number = anew.Number,
                DueDate = anew.DueDate,
                Amount = anew.Amount,
                Canone = anew.Canone,
                Prescribed = anew.Prescribed,
                Stage = ArrearsStage.None,
                NextOn = anew.ChaseOn,
                NoticeOn = null,
                PayBy = null,
                Bar = null,
                RequestInDoubt = RequestInDoubt || Stage == ArrearsStage.SuspensionRequested,
            },
            _ => ApplyArrangement(happened),
        };

    public string NextEndToEndId() => $"{Id}-{Attempts.Count + 1}";

    public bool IsLast(DebitAttempt attempt) => attempt.EndToEndId == $"{Id}-{Attempts.Count}";

    /// <summary>Its number, due date and open amount at the end of a past day.</summary>
    public DebtStanding StandingOn(LocalDate day)
    {
        var then = Earlier.FirstOrDefault(earlier => day < earlier.Until)
            ?? new EarlierAmount(default, Number, DueDate, Amount);
        var received = Receipts.Where(receipt => receipt.On <= day).Sum(receipt => receipt.Amount);
        var writtenOff = WriteOffMoves.Where(move => move.On <= day).Sum(move => move.Amount);
        var open = day < Issued ? 0 : then.Amount - received - writtenOff;
        return new DebtStanding(then.Number, then.DueDate, open);
    }
}

internal sealed record DebtStanding(string Number, LocalDate DueDate, decimal Open);

/// <summary>What a debt was until the day on which its bill was issued anew.</summary>
internal sealed record EarlierAmount(LocalDate Until, string Number, LocalDate DueDate, decimal Amount);
