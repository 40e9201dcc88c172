using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.UnitTests.MoneyYear;

/// <summary>
/// A year of monthly bills, and the months in which the last money and files come in. Only the bills' totals, the bank,
/// the customers and the clerk are made up: reading files, matching, debiting and chasing are the product's own.
/// </summary>
internal sealed class SimulatedYear
{
    public const string StrangersText = "caparra";

    private const int Customers = 200;
    private const int DaysOfBills = 365;
    private const int DaysOfDebits = DaysOfBills + 45;
    private const int DaysLived = DaysOfBills + 170;
    private const int DaysInThePost = 2;

    private readonly Random _random;
    private readonly ArrearsOffice _arrears;
    private readonly ClerkAtBankOrders _orders;
    private readonly PayerHabits _habits;
    private readonly ClerkAtCounter _counter;
    private readonly ClerkAtWorkList _workList;

    public SimulatedYear(int seed)
    {
        _random = new Random(seed);
        Payers = [.. Enumerable.Range(0, Customers).Select(number => Payer.Draw(number, Office, _random))];
        Account = new BankAccount(Books, Diary);
        Post = new BankPost(Account, Office, Diary, _random);
        _arrears = new ArrearsOffice(Office);
        _counter = new ClerkAtCounter(Office, Diary, _random);
        _workList = new ClerkAtWorkList(Office, Payers, Account.Search, Diary, _random);
        _habits = new PayerHabits(Account, Books, _counter, Diary, _random);
        var bank = new BankOrders(Account, Post, Diary, _random) { TellCustomer = MakeUpFor };
        _orders = new ClerkAtBankOrders(Office, bank, _counter, Diary, _random);
    }

    public MoneyOffice Office { get; } = new();

    public YearDiary Diary { get; } = new();

    public BankBooks Books { get; } = new();

    public BankAccount Account { get; }

    public BankPost Post { get; }

    public List<Payer> Payers { get; }

    public List<Finding> WronglyChased { get; } = [];

    public async Task Live()
    {
        var first = Office.Today;
        for (var days = 0; days < DaysLived; days++)
        {
            var today = first.PlusDays(days);
            Office.Records.Today = today;
            await Diary.Live(today);
            if (today.DayOfWeek is IsoDayOfWeek.Monday or IsoDayOfWeek.Thursday)
            {
                await _workList.Work();
                await _counter.PartCashFromTransfers();
                Chase();
            }

            if (days < DaysOfBills)
            {
                IssueBills();
                BookOtherMoney();
            }

            if (days < DaysOfDebits && today.DayOfWeek == IsoDayOfWeek.Tuesday)
            {
                _orders.SendDebitFiles();
                await _orders.SendRefunds();
            }

            Post.CloseDay(today);
        }
    }

    private void IssueBills()
    {
        foreach (var payer in Payers.Where(payer => payer.BillingDay == Office.Today.Day))
        {
            var bills = payer.Supplies.Select(supply => Issue(payer, supply)).ToList();
            _habits.Receive(payer, bills.FindAll(bill => bill.Due > 0 && !Office[bill].ByDebit));
        }
    }

    private Bill Issue(Payer payer, SupplyId supply)
    {
        var total = payer.Instalment ?? _random.Next(3000, 25_000) / 100m;
        var bill = Office.Issue(supply, total);
        Books.Charge(payer.Name, total);
        payer.Bills.Add(bill);
        Diary.Tell(payer.Name, $"{bill.Number} of {supply.Pod} is for {total}, and asks for {bill.Due}");
        return bill;
    }

    private void BookOtherMoney()
    {
        var tomorrow = Office.Today.PlusDays(1);
        var amount = _random.Next(30_000, 90_000) / 100m;
        if (_random.OneIn(10))
        {
            Account.Book(new BankEntry(BankEntryKind.OtherMoneyOut, tomorrow, -amount, "STIPENDI"));
        }

        if (_random.OneIn(40))
        {
            var transfer = new BankEntry(BankEntryKind.Transfer, tomorrow, amount, StrangersText)
            {
                PayerName = "IGNOTO ESEMPIO",
            };
            Account.Book(transfer, MoneyHappening.StrangerPaid);
        }
    }

    private void MakeUpFor(FailedDebit failed) =>
        _habits.MakeUpFor(Payers.Single(payer => payer.Name == failed.Debit.Customer), failed);

    private void Chase()
    {
        var before = Office.Records.All<Debt>().Where(debt => debt.DueDate < Office.Today && debt.Unpaid).ToList();
        foreach (var notice in _arrears.Chase().Where(letter => letter.Kind == PaperKind.FormalNotice))
        {
            Diary.Plan(Office.Today.PlusDays(DaysInThePost), () => _arrears.Receive(notice));
        }

        foreach (var earlier in before)
        {
            var debt = Office.Records.Get<Debt>(earlier.Id);
            if (debt.Stage > earlier.Stage)
            {
                NoteChased(debt);
            }
        }
    }

    private void NoteChased(Debt debt)
    {
        var customer = Office.AccountOf(debt.Supply).RequiredCustomer.Name;
        var kind = debt.Stage switch
        {
            ArrearsStage.None or ArrearsStage.Reminded => MoneyHappening.Reminder,
            ArrearsStage.FormalNotice => MoneyHappening.FormalNotice,
            ArrearsStage.SuspensionProposed or ArrearsStage.SuspensionRequested => MoneyHappening.SuspensionProposed,
        };
        Diary.Tell(customer, $"{debt.Number} is chased for {debt.Open}: {debt.Stage}", kind);
        if (Books.HasPaid(customer, debt.Number, debt.Amount) && !_workList.HasWronged(customer))
        {
            WronglyChased.Add(new(customer, $"had paid {debt.Number}, and was chased on {Office.Today.Iso()}"));
        }
    }
}
