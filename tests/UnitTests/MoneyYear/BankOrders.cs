namespace Billing.UnitTests.MoneyYear;

/// <summary>One debit, as its file gives it to the bank.</summary>
internal sealed record OrderedDebit(string EndToEndId, decimal Amount, string Customer, string Bill);

/// <summary>A debit that did not pay, which its customer learns on that day.</summary>
internal sealed record FailedDebit(OrderedDebit Debit, LocalDate Day);

/// <summary>How the simulated bank runs debit files and refunds. It credits each file in its own way.</summary>
internal sealed class BankOrders(BankAccount account, BankPost post, YearDiary diary, Random random)
{
    private const string NoFunds = "AM04";
    private const string NoMandate = "MD01";
    private const string BadFormat = "FF01";
    private const string Duplicate = "DU01";
    private const string CollectionText = "INCASSO SDD";
    private const decimal ReturnFee = 1.50m;

    private readonly HashSet<string> _filesSeen = [];

    private enum Crediting
    {
        EntryForEachDebit,
        EntryWithParts,
        SumWithId,
        SumWithIdInText,
        SumWithNoId,
    }

    public required Action<FailedDebit> TellCustomer { get; init; }

    public void Refund(string endToEndId, LocalDate day, string customer, decimal amount)
    {
        var posting = new Posting(customer, bill: null, -amount);
        var refund = new BankEntry(BankEntryKind.OtherMoneyOut, day, -amount, "RIMBORSO")
        {
            EndToEndId = endToEndId,
            Postings = [posting],
        };
        account.Book(refund, MoneyHappening.Refunded);
        if (random.OneIn(4))
        {
            var bounce = new BankEntry(
                BankEntryKind.RefundBounce,
                day.PlusDays(random.Next(1, 6)),
                amount,
                "RIMBORSO RESO"
            )
            {
                EndToEndId = endToEndId,
                Postings = [posting.Opposite()],
            };
            account.Book(bounce, MoneyHappening.RefundBounced);
        }
    }

    public void Debit(string fileId, LocalDate day, IReadOnlyList<OrderedDebit> debits)
    {
        if (!_filesSeen.Add(fileId))
        {
            Refuse(fileId, Duplicate, debits, MoneyHappening.FileRefusedAsDuplicate);
            return;
        }

        if (random.OneIn(20))
        {
            Refuse(fileId, BadFormat, debits, MoneyHappening.FileRefused);
            return;
        }

        var rejected = debits.Where(_ => random.OneIn(30)).ToList();
        var accepted = debits.Except(rejected).ToList();
        Reject(fileId, day, rejected);
        if (rejected.Count > 0 && random.OneIn(2))
        {
            diary.Reached.Add(MoneyHappening.CreditedNet);
            Credit(fileId, day, accepted);
        }
        else
        {
            Credit(fileId, day, debits);
            foreach (var debit in rejected)
            {
                Return(debit, day.PlusDays(2), NoFunds);
            }
        }

        var returned = accepted.Where(_ => random.OneIn(20)).Select(debit => ReturnLater(debit, day));
        foreach (
            var failed in rejected.Select(debit => new FailedDebit(debit, day)).Concat(returned.OfType<FailedDebit>())
        )
        {
            TellCustomer(failed);
        }
    }

    private static BankEntry Collect(OrderedDebit debit, LocalDate day) =>
        new(BankEntryKind.Collection, day, debit.Amount, CollectionText)
        {
            EndToEndId = debit.EndToEndId,
            Postings = [new Posting(debit.Customer, debit.Bill, debit.Amount) { IsByDebit = true }],
        };

    private void Refuse(string fileId, string reason, IEnumerable<OrderedDebit> debits, MoneyHappening kind)
    {
        post.SendReport(diary.Today, XmlBankFiles.WriteRefusal(fileId, diary.Today, reason));
        foreach (var debit in debits)
        {
            diary.Tell(debit.Customer, $"the bank refuses {fileId} with {reason}", kind);
        }
    }

    private void Reject(string fileId, LocalDate day, List<OrderedDebit> debits)
    {
        foreach (var debit in debits)
        {
            var reportedOn = day.PlusDays(-1);
            var report = XmlBankFiles.WriteRejection(fileId, reportedOn, debit.EndToEndId, NoFunds);
            var arrival = post.SendReport(reportedOn, report);
            var what = $"{debit.EndToEndId} will be rejected, in a report that comes on {arrival.Iso()}";
            diary.Tell(debit.Customer, what, MoneyHappening.DebitRejected);
        }
    }

    private void Credit(string fileId, LocalDate day, IReadOnlyList<OrderedDebit> debits)
    {
        List<BankEntry> parts = [.. debits.Select(debit => Collect(debit, day))];
        var sum = new BankEntry(BankEntryKind.Collection, day, parts.Sum(part => part.Amount), CollectionText)
        {
            Postings = [.. parts.SelectMany(part => part.Postings)],
        };
        List<BankEntry> entries = random.OneOf(Enum.GetValues<Crediting>()) switch
        {
            Crediting.EntryForEachDebit => parts,
            Crediting.EntryWithParts => [sum with { Batch = fileId, Parts = parts }],
            Crediting.SumWithId => [sum with { Batch = fileId }],
            Crediting.SumWithIdInText => [sum with { Text = $"{CollectionText} DISTINTA {fileId}" }],
            Crediting.SumWithNoId => [sum],
        };
        foreach (var entry in entries.Where(entry => entry.Amount > 0))
        {
            account.Book(entry);
        }
    }

    /// <returns>Null if the bank then reverses the return.</returns>
    private FailedDebit? ReturnLater(OrderedDebit debit, LocalDate collectedOn)
    {
        var day = collectedOn.PlusDays(random.Next(2, 20));
        Return(debit, day, random.OneIn(10) ? NoMandate : NoFunds);
        if (!random.OneIn(3))
        {
            return new FailedDebit(debit, day);
        }

        var reversal = Collect(debit, day.PlusDays(random.Next(1, 12))) with
        {
            Kind = BankEntryKind.ReturnReversal,
            Text = "STORNO INSOLUTO SDD",
        };
        account.Book(reversal, MoneyHappening.ReturnReversed);
        return null;
    }

    private void Return(OrderedDebit debit, LocalDate day, string reason)
    {
        var fee = random.OneIn(4) ? ReturnFee : 0;
        var entry = new BankEntry(BankEntryKind.Return, day, -debit.Amount - fee, "INSOLUTO SDD")
        {
            EndToEndId = debit.EndToEndId,
            Reason = reason,
            Fee = fee,
            Postings = [new Posting(debit.Customer, debit.Bill, -debit.Amount) { IsByDebit = true }],
        };
        account.Book(entry, fee > 0 ? MoneyHappening.ReturnWithFee : MoneyHappening.DebitReturned);
    }
}
