using Billing.Invoicing.Bills;

namespace Billing.UnitTests.MoneyYear;

/// <summary>How the customers pay what their bills ask for. They never look at the office's records.</summary>
internal sealed class PayerHabits(
    BankAccount account,
    BankBooks books,
    ClerkAtCounter counter,
    YearDiary diary,
    Random random
)
{
    private const int WaysToPay = 40;

    /// <param name="bills">Today's, but for those that say they will be debited.</param>
    public void Receive(Payer payer, List<Bill> bills)
    {
        var isLate = payer.IsOftenLate && random.OneIn(3);
        var day = diary.Today.PlusDays(isLate ? random.Next(20, 90) : random.Next(2, 14));
        List<Bill> toPay = [.. payer.PutOff, .. bills];
        payer.PutOff.Clear();
        if (toPay.Count > 1 && !random.OneIn(3))
        {
            var text = $"Bollette {string.Join(" e ", toPay.Select(WriteNumber))}";
            var postings = toPay.Select(bill => new Posting(payer.Name, bill.Number, bill.Due));
            Transfer(payer, day, text, [.. postings], MoneyHappening.TransferForSeveralBills);
            return;
        }

        foreach (var bill in toPay)
        {
            PayInSomeWay(payer, bill, day);
        }
    }

    public void MakeUpFor(Payer payer, FailedDebit failed)
    {
        var bill = payer.Bills.Single(bill => bill.Number == failed.Debit.Bill);
        var day = failed.Day.PlusDays(random.Next(2, 25));
        switch (random.Next(4))
        {
            case 0:
                diary.Plan(day.PlusDays(14), () => counter.DebitAgain(bill));
                break;
            case 1:
                PayAndSendReceipt(payer, bill, failed.Debit.Amount, day);
                break;
            default:
                Pay(payer, bill, failed.Debit.Amount, day);
                break;
        }
    }

    private void PayInSomeWay(Payer payer, Bill bill, LocalDate day)
    {
        switch (random.Next(WaysToPay))
        {
            case 0:
                PayInCash(payer, bill, day);
                break;
            case 1:
                PayInCash(payer, bill, day);
                Pay(payer, bill, bill.Due, day.PlusDays(random.Next(3)), MoneyHappening.PaidTwice);
                break;
            case 2:
                PayTwice(payer, bill, day);
                break;
            case 3 when bill.Due > 1:
                PayInTwoParts(payer, bill, day);
                break;
            case 4:
                Pay(payer, bill, Math.Ceiling(bill.Due) + random.OneOf(5, 20, 200), day, MoneyHappening.PaidOver);
                break;
            case 5 or 6:
                PayUnnamed(payer, bill, day, "pagamento luce", MoneyHappening.NamedNothing);
                break;
            case 7:
                PayUnnamed(payer, bill, day, $"Luce {bill.Supply.Pod}", MoneyHappening.NamedOnlyThePod);
                break;

            // Not for an instalment: another's bill of the very same amount is rightly taken as paid for them.
            case 8 when payer.Instalment is null:
                PayUnnamed(payer, bill, day, Mistype(bill.RequiredNumber), MoneyHappening.MistypedTheNumber);
                break;
            case 9:
                PayAndHaveItReversed(payer, bill, day);
                break;
            case 10:
                payer.PutOff.Add(bill);
                break;
            case 11 or 12 or 13 or 14:
                PayAndSendReceipt(payer, bill, bill.Due, day);
                break;
            default:
                Pay(payer, bill, bill.Due, day);
                break;
        }
    }

    private BankEntry Pay(Payer payer, Bill bill, decimal amount, LocalDate day, params MoneyHappening[] kinds) =>
        Transfer(payer, day, $"Bolletta {WriteNumber(bill)}", [new(payer.Name, bill.Number, amount)], kinds);

    private void PayTwice(Payer payer, Bill bill, LocalDate day)
    {
        var first = Pay(payer, bill, bill.Due, day);
        var again = new Posting(payer.Name, bill.Number, bill.Due);
        Transfer(payer, day.PlusDays(random.Next(2)), first.Text, [again], MoneyHappening.PaidTwice);
    }

    private void PayInTwoParts(Payer payer, Bill bill, LocalDate day)
    {
        var half = Math.Round(bill.Due / 2, 2, MidpointRounding.AwayFromZero);
        Pay(payer, bill, half, day);
        Pay(payer, bill, bill.Due - half, day.PlusDays(random.Next(20)), MoneyHappening.PaidInTwoParts);
    }

    private void PayUnnamed(Payer payer, Bill bill, LocalDate day, string text, MoneyHappening kind) =>
        Transfer(payer, day, text, [new(payer.Name, bill: null, bill.Due)], kind);

    private void PayAndSendReceipt(Payer payer, Bill bill, decimal amount, LocalDate day)
    {
        var transfer = Pay(payer, bill, amount, day);
        diary.Plan(day.PlusDays(random.Next(4)), async () =>
        {
            await counter.KeyReceipt(bill, amount, day);

            // Until its own transfer comes, a keyed instalment may rightly be taken for an equal one of those days.
            transfer.Postings[0].HasReachedOffice |= payer.Instalment is null;
        });
    }

    private void PayInCash(Payer payer, Bill bill, LocalDate day) => diary.Plan(day, () =>
        {
            books.Post(new Posting(payer.Name, bill.Number, bill.Due) { HasReachedOffice = true });
            return counter.TakeCash(bill);
        });

    private void PayAndHaveItReversed(Payer payer, Bill bill, LocalDate day)
    {
        var reversedOn = day.PlusDays(random.Next(1, 9));
        account.Reverse(Pay(payer, bill, bill.Due, day), reversedOn);
        Pay(payer, bill, bill.Due, reversedOn.PlusDays(random.Next(1, 15)));
    }

    private BankEntry Transfer(
        Payer payer,
        LocalDate day,
        string text,
        List<Posting> postings,
        params MoneyHappening[] kinds
    )
    {
        var entry = new BankEntry(BankEntryKind.Transfer, day, postings.Sum(posting => posting.Amount), text)
        {
            PayerName = payer.Name,
            Postings = postings,
        };
        return account.Book(entry, kinds);
    }

    private string WriteNumber(Bill bill)
    {
        var parts = bill.RequiredNumber.Split('-');
        var year = parts[0];
        var digits = parts[1].TrimStart('0');
        return random.OneOf(
            bill.RequiredNumber,
            bill.RequiredNumber,
            $"{year}{parts[1]}",
            $"{year}-{digits}",
            $"n. {digits}/{year}",
            $"{digits} del {year}"
        );
    }

    private string Mistype(string number) => $"Bolletta {number[..^1]}{(number[^1] - '0' + random.Next(1, 10)) % 10}";
}
