using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;

namespace Billing.UnitTests.MoneyYear;

/// <summary>The clerk, keying what customers bring or send, and what no statement has shown yet.</summary>
internal sealed class ClerkAtCounter(MoneyOffice office, YearDiary diary, Random random)
{
    private readonly List<string> _cashPayments = [];
    private int _lastReference;

    public async Task TakeCash(Bill bill)
    {
        var payment = await Key(bill, bill.Due, office.Today, NextReference("contanti"), MoneyHappening.PaidInCash);
        _cashPayments.Add(payment.Id);
    }

    /// <summary>Some are keyed again: under the same reference, or under another and reversed later.</summary>
    public async Task KeyReceipt(Bill bill, decimal amount, LocalDate paidOn)
    {
        var reference = NextReference("ricevuta");
        await Key(bill, amount, paidOn, reference, MoneyHappening.KeyedFromReceipt);
        if (random.OneIn(6))
        {
            await Key(bill, amount, paidOn, reference, MoneyHappening.KeyedFromReceipt);
        }

        if (random.OneIn(6))
        {
            var again = await Key(bill, amount, paidOn, NextReference("ricevuta"), MoneyHappening.KeyedTwice);
            diary.Plan(office.Today.PlusDays(random.Next(1, 12)), async () =>
            {
                Assert.Null((await office.Payments.Reverse(again.Id, "keyed twice")).Refusal);
                diary.Tell(bill.Customer.Name, $"the clerk reverses {again.Remittance}");
            });
        }
    }

    /// <summary>With no word from the bank, the clerk takes some debits for collected.</summary>
    public async Task KeyCollections(IEnumerable<OrderedDebit> debits)
    {
        foreach (var debit in debits.Where(_ => random.OneIn(6)))
        {
            var bill = office.Records.Get<Bill>(Bill.IdOf(debit.Bill)!);
            var attempt = office[bill].Attempts.Single(attempt => attempt.EndToEndId == debit.EndToEndId);
            if (attempt.FindState() != DebitState.WithBank)
            {
                continue;
            }

            if (random.OneIn(2))
            {
                Assert.Null((await office.DebitFiles.MarkAsCollected(debit.EndToEndId, "no statement yet")).Refusal);
                diary.Tell(debit.Customer, $"the clerk marks {debit.EndToEndId}", MoneyHappening.MarkedAsCollected);
            }
            else
            {
                await Key(bill, debit.Amount, attempt.Day, $"SDD {debit.EndToEndId}", MoneyHappening.KeyedCollection);
            }
        }
    }

    /// <summary>Cash is never the same money as a transfer, whatever the system takes it for.</summary>
    public async Task PartCashFromTransfers()
    {
        foreach (
            var payment in _cashPayments
                .Select(office.Records.Get<PaymentRecord>)
                .Where(payment => payment.Twin is not null)
        )
        {
            Assert.Null((await office.Payments.Part(payment.Id, "it was cash")).Refusal);
            var customer = office.AccountOf(payment.MatchedSupply()).RequiredCustomer.Name;
            diary.Tell(customer, $"the clerk parts {payment.Remittance} from its twin", MoneyHappening.TwinsParted);
        }
    }

    public void DebitAgain(Bill bill)
    {
        var ledger = office.Records.Open([bill.Supply.ToString()]);
        var receivables = ledger[bill.Supply];
        if (office[bill].Returned && receivables.Account.WhyNotDebit(office.Today) is null)
        {
            receivables.Record(bill.DebtId, new DebitSwitched(true));
            office.Records.Save(ledger);
            diary.Tell(bill.Customer.Name, $"asks to have {bill.Number} debited again", MoneyHappening.DebitedAgain);
        }
    }

    private string NextReference(string kind) => $"{kind} {++_lastReference}";

    private async Task<PaymentRecord> Key(
        Bill bill,
        decimal amount,
        LocalDate on,
        string reference,
        MoneyHappening kind
    )
    {
        var result = Assert.Single(await office.Payments.Enter([new(reference, bill.RequiredNumber, amount, on)]));
        Assert.Empty(result.Causes);
        diary.Tell(bill.Customer.Name, $"the clerk keys {amount} of {on.Iso()} for {bill.Number} as {reference}", kind);
        return result.Payment!;
    }
}
