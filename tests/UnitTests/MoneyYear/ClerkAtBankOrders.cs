using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;

namespace Billing.UnitTests.MoneyYear;

/// <summary>The clerk, handing debit files and refunds to the bank: some files twice, and some not at all.</summary>
internal sealed class ClerkAtBankOrders(
    MoneyOffice office,
    BankOrders bank,
    ClerkAtCounter counter,
    YearDiary diary,
    Random random
)
{
    private const int DaysToKeyCollections = 3;
    private const int DaysToMissAnAnswer = 6;
    private const decimal LeastRefund = 20;

    public void SendDebitFiles()
    {
        foreach (var file in office.MakeDebitFiles())
        {
            if (random.OneIn(15))
            {
                diary.Plan(file.Day.PlusDays(DaysToMissAnAnswer), () => MakeAgain(file));
            }
            else
            {
                HandToBank(file);
            }
        }
    }

    /// <summary>Now and then a customer asks for a credit back.</summary>
    public async Task SendRefunds()
    {
        var inCredit = office.Records.All<Account>().Where(account => account.Credit >= LeastRefund);
        foreach (var account in inCredit.Where(_ => random.OneIn(6)).ToList())
        {
            var result = await office.Refunds.Request(account.RequiredSupply.Id, amount: null, "asked for");
            diary.Tell(account.RequiredCustomer.Name, $"asks for {account.Credit} back. {result.Refusal}");
        }

        if (office.MakeTransferFile() is not { } file)
        {
            return;
        }

        foreach (var transfer in file.Transfers)
        {
            bank.Refund(transfer.EndToEndId, file.Day, FindCustomer(transfer.Supply), transfer.Amount);
        }
    }

    private async Task MakeAgain(DebitFile forgotten)
    {
        foreach (var file in await office.MakeAgain(forgotten.Id))
        {
            diary.Reached.Add(MoneyHappening.FileForgottenAndMadeAgain);
            HandToBank(file);
        }
    }

    private void HandToBank(DebitFile file)
    {
        List<OrderedDebit> debits = [.. file.Debits.Select(ReadDebit)];
        bank.Debit(file.Id, file.Day, debits);
        if (random.OneIn(8))
        {
            bank.Debit(file.Id, file.Day, debits);
        }

        diary.Plan(file.Day.PlusDays(DaysToKeyCollections), () => counter.KeyCollections(debits));
    }

    private OrderedDebit ReadDebit(string endToEndId)
    {
        var debt = office.Records.Get<Debt>(Debt.IdIn(endToEndId)!);
        var attempt = debt.Attempts.Single(attempt => attempt.EndToEndId == endToEndId);
        var customer = FindCustomer(debt.Supply);
        diary.Tell(customer, $"{endToEndId} of {attempt.Amount} is in {attempt.File}, for {attempt.Day.Iso()}");
        return new OrderedDebit(endToEndId, attempt.Amount, customer, debt.Number);
    }

    private string FindCustomer(SupplyId supply) => office.AccountOf(supply).RequiredCustomer.Name;
}
