using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Matching;

namespace Billing.UnitTests.MoneyYear;

/// <summary>
/// The clerk, settling the movements that wait, now and then wrongly. The clerk sees the system's records, the bills
/// and the bank's website, and never the bank's books.
/// </summary>
internal sealed class ClerkAtWorkList(
    MoneyOffice office,
    IReadOnlyList<Payer> payers,
    Func<decimal, IEnumerable<AccountLine>> searchAccount,
    YearDiary diary,
    Random random
)
{
    private const string ReversalWords = "STORNO BONIFICO DEL";
    private const int DaysCompared = 10;

    private readonly Dictionary<string, Payer> _payersBySurname = payers.ToDictionary(payer =>
        payer.Name.Split(' ')[1]
    );
    private readonly List<string> _wronged = [];

    /// <summary>Whether the clerk has misplaced this customer's money, and has yet to notice.</summary>
    public bool HasWronged(string customer) => _wronged.Contains(customer);

    public async Task Work()
    {
        foreach (var id in office.Records.All<Movement>().Where(NeedsALook).Select(movement => movement.Id).ToList())
        {
            var movement = office.Records.Get<Movement>(id);
            if (NeedsALook(movement))
            {
                await Settle(movement);
            }
        }
    }

    /// <summary>A reversal that its file does not mark may have been set aside by rule.</summary>
    private static bool NeedsALook(Movement movement) =>
        movement.Marks.Count > 0
        && (
            movement.Status == MovementStatus.Waiting
            || (movement.Status == MovementStatus.SetAside && IsReversal(movement))
        );

    private static bool IsReversal(Movement movement) => Says(movement, ReversalWords);

    private static bool IsInDoubt(Movement movement) =>
        movement is { Status: MovementStatus.Waiting, LastMark: { } mark }
        && mark.Note.Contains("the same money", StringComparison.Ordinal);

    private static string ReadText(Movement movement) =>
        $"{movement.Reported.PayerName} {movement.Reported.Remittance} {ReadId(movement)}";

    private static string? ReadId(Movement movement) => movement.Reported.EndToEndId ?? movement.Reported.Batch;

    private static bool NameTheSameDebits(Movement one, Movement other)
    {
        var clues = MovementClues.Read(one);
        var otherClues = MovementClues.Read(other);
        return clues.File == otherClues.File && clues.Debits.SequenceEqual(otherClues.Debits);
    }

    private static bool Says(Movement movement, string words) =>
        ReadText(movement).Contains(words, StringComparison.Ordinal);

    private static decimal ReadAmount(Movement movement) => movement.Signed(movement.Amount + movement.BookedFee);

    private static bool IsShownBy(Movement movement, AccountLine line) =>
        line.Day.DaysFrom(movement.On) <= DaysCompared && Says(movement, line.Text) && Says(movement, line.Party ?? "");

    private static bool Names(Movement movement, Bill bill)
    {
        var parts = bill.RequiredNumber.Split('-');
        string[] forms = [parts[1], parts[1].TrimStart('0'), parts[0] + parts[1]];
        var wordsButDates = ReadText(movement).Split(' ').Where(word => word.Split('/').Length <= 2);
        return wordsButDates.SelectMany(word => word.Split('-', '/')).Except([parts[0]]).Intersect(forms).Any();
    }

    private Payer? FindPayer(Movement movement) =>
        ReadText(movement)
            .Split(' ')
            .Select(_payersBySurname.GetValueOrDefault)
            .FirstOrDefault(payer => payer is not null);

    private IEnumerable<Movement> ListCounted(decimal amount) =>
        office
            .Records.All<Movement>()
            .Where(other => ReadAmount(other) == amount && other.IsBooked && other.Status != MovementStatus.Duplicate);

    /// <summary>What is about direct debits is left for the files that are still to come.</summary>
    private async Task Settle(Movement movement)
    {
        if (IsInDoubt(movement) && IsOneTooMany(movement))
        {
            var marked = await office.Movements.MarkAsDuplicate(movement.Id, "the account has it once");
            Note(movement, marked, "marks as a duplicate", MoneyHappening.DuplicateSettled);
        }
        else if (IsReversal(movement))
        {
            await PairWithOriginal(movement);
        }
        else if (FindPayer(movement) is { } payer && movement.IsIn)
        {
            await AllocateOrSlip(movement, payer);
        }
        else if (movement is { IsIn: false, Allocations.Count: > 0 })
        {
            Note(movement, await office.Movements.SetAside(movement.Id, "the bank's fee"), "sets aside the rest of");
        }
    }

    /// <summary>Whether the system has more such movements than the bank's website has lines.</summary>
    private bool IsOneTooMany(Movement movement)
    {
        var lines = searchAccount(ReadAmount(movement)).Where(line => IsShownBy(movement, line)).ToList();
        var alike = ListCounted(ReadAmount(movement)).Where(other => NameTheSameDebits(movement, other));
        return alike.Count(other => lines.Exists(line => IsShownBy(other, line))) > lines.Count;
    }

    private async Task PairWithOriginal(Movement reversal)
    {
        var original = ListCounted(reversal.Amount)
            .Where(other => FindPayer(other) == FindPayer(reversal) && !IsInDoubt(other))
            .Where(other => other.Standing.All(allocation => allocation.Kind != AllocationKind.Reversal))
            .Where(other => ListNamedBills(other).SequenceEqual(ListNamedBills(reversal)))
            .FirstOrDefault(other => IsOfItsDay(other.On) || IsOfItsDay(other.On.PlusDays(1)));
        if (original is not null)
        {
            var paired = await office.Movements.Allocate(reversal.Id, [new(Movement: original.Id)], reason: null);
            Note(reversal, paired, "pairs with its original");
        }

        bool IsOfItsDay(LocalDate day) => Says(reversal, $"{ReversalWords} {TextBankFiles.FormatDay(day)}");
    }

    private async Task AllocateOrSlip(Movement movement, Payer payer)
    {
        var other = payers[random.Next(payers.Count)];
        switch (random.Next(10))
        {
            case 0 or 1 when other != payer && other.Bills is [.., var wrong]:
                var allocated = await office.Movements.Allocate(movement.Id, [new(wrong.Number)], reason: null);
                Note(movement, allocated, $"wrongly pays {wrong.Number} with");
                diary.Tell(other.Name, $"the clerk wrongly pays {wrong.Number} with {movement.Left} of {payer.Name}");
                MendLater(payer, () => MendAllocation(movement, payer, other));
                break;
            case 2:
                Note(movement, await office.Movements.SetAside(movement.Id, "not ours"), "wrongly sets aside");
                MendLater(payer, () => Reopen(movement.Id));
                break;
            default:
                var result = await office.Movements.Allocate(movement.Id, Split(movement, payer), reason: null);
                Note(movement, result, "allocates", MoneyHappening.AllocatedByHand);
                break;
        }
    }

    /// <summary>The bills that it names, or else the customer's likeliest.</summary>
    private List<WantedAllocation> Split(Movement movement, Payer payer)
    {
        var named = ListNamedBills(movement);
        if (named.Sum(bill => bill.Due) == movement.Left)
        {
            return
            [
                .. named
                    .Where(bill => bill.Due > 0)
                    .Select(bill => new WantedAllocation(bill.Number, Amount: bill.Due)),
            ];
        }

        var likeliest = payer
            .Bills.OrderByDescending(named.Contains)
            .ThenByDescending(bill => bill.Due == movement.Left)
            .ThenByDescending(bill => bill.Due > 0 && office[bill].Unpaid);
        return [new WantedAllocation(likeliest.First().Number)];
    }

    private List<Bill> ListNamedBills(Movement movement) =>
        FindPayer(movement)?.Bills.FindAll(bill => Names(movement, bill)) ?? [];

    private void MendLater(Payer payer, Func<Task> mend)
    {
        _wronged.Add(payer.Name);
        diary.Plan(office.Today.PlusDays(random.Next(1, 15)), () =>
        {
            _wronged.Remove(payer.Name);
            return mend();
        });
    }

    /// <param name="movement">As it was while it waited. The bank may have reversed it since.</param>
    private async Task MendAllocation(Movement movement, Payer payer, Payer other)
    {
        diary.Tell(other.Name, $"the clerk takes back the money of {payer.Name}");
        if (office.Records.Get<Movement>(movement.Id).Standing.ToList() is not [{ Kind: AllocationKind.Payment } wrong])
        {
            return;
        }

        if (Split(movement, payer) is [{ Bill: { } bill }] && random.OneIn(2))
        {
            var moved = await office.Movements.Move(movement.Id, wrong.Number, bill, "another's");
            Note(movement, moved, $"moves to {bill}", MoneyHappening.WrongMatchMoved);
        }
        else
        {
            var undone = await office.Movements.Undo(movement.Id, wrong.Number, "another's");
            Note(movement, undone, "undoes", MoneyHappening.WrongMatchUndone);
        }
    }

    private async Task Reopen(string id)
    {
        if (office.Records.Get<Movement>(id) is { Status: MovementStatus.SetAside } movement)
        {
            Note(
                movement,
                await office.Movements.Reopen(id, "ours after all"),
                "reopens",
                MoneyHappening.SetAsideAndReopened
            );
        }
    }

    private void Note(Movement movement, MoneyResult<Movement> result, string what, params MoneyHappening[] kinds)
    {
        Assert.Null(result.Refusal);
        diary.Tell(
            FindPayer(movement)?.Name ?? "",
            $"the clerk {what} {ReadAmount(movement)} of {movement.On.Iso()}",
            kinds
        );
    }
}
