using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.UnitTests.Dunning;

/// <summary>Those who have paid, may have paid, or are owed money are left alone.</summary>
public sealed class ChasedWronglyTests : DunningTest
{
    [Fact]
    public async Task One_cent_a_credit_agreed_parts_and_a_deposit_lead_to_no_proposal()
    {
        var leo = Money.BillCustomer("Leo Centesimo", 80.77m, counter: 1940);
        var mara = Money.BillCustomer("Mara Credito", 81.97m);
        var nora = Money.BillCustomer("Nora Arate", 83.16m);
        var omar = Money.BillCustomer("Omar Deposito", 84.35m);
        Money.Records.Put(Money.AccountOf(omar.Supply) with { Deposit = new HeldDeposit(150, Money.Today) });
        Grant(mara.Supply, 400);
        await Money.ImportFile("chased-wrongly/one-cent-short.xml");
        await Money.ImportFile("chased-wrongly/first-part.xml");
        SchedulePart[] parts = [new(Day("2026-10-08"), 30), new(Day("2026-11-22"), 30), new(Day("2027-01-08"), 23.16m)];
        RecordOnDebt(
            nora,
            new Schedule("1", Money.Today, [nora.Number!], parts, ByDebit: false, GraceDays: 10, "made up")
        );

        var letters = ChaseDailyUntil("2026-11-09");
        Money.Records.Put(Money.AccountOf(mara.Supply) with { Items = [] });
        Money.Issue(mara.Supply, -315.88m);
        letters.AddRange(ChaseDailyUntil("2026-11-22"));
        await Money.ImportFile("chased-wrongly/second-part.xml");
        letters.AddRange(ChaseDailyUntil("2026-12-18"));

        Assert.Equal([0.01m, 0, 23.16m, 84.35m], Money.OpenOf(leo, mara, nora, omar));
        Assert.Equal([omar.Supply], letters.Select(letter => letter.Supply).Distinct().Except([Unpaid.Supply]));
        Assert.Equal((ArrearsStage.FormalNotice, ChaseBar.WithinDeposit), (Money[omar].Stage, BarOf(omar)));
        Assert.Equal((ChaseBar.TooSmall, ChaseBar.InParts), (BarOf(leo), BarOf(nora)));
        Assert.Equal(ArrearsStage.SuspensionProposed, Stage);
        Money.AssertSound();
    }

    [Theory]
    [InlineData(100, 0)]
    [InlineData(99.99, 1)]
    public void A_credit_on_another_of_the_customers_supplies_counts(decimal credit, int reminders)
    {
        Money.Issue(Money.AddSupply("Cliente Moroso"), -credit);

        Assert.Equal(reminders, Arrears.ChaseOn("2026-11-01").Count);
    }

    [Theory]
    [InlineData(40, "luce", "MOROSO CLIENTE", true)]
    [InlineData(100, "luce", "UN PARENTE", true)]
    [InlineData(40, "bolletta 2026-000001", "UN PARENTE", true)]
    [InlineData(40, "luce", "CLIENTE DIVERSO", false)]
    public async Task Nobody_is_chased_whose_money_may_be_waiting(decimal amount, string text, string payer, bool rests)
    {
        Assert.Equal(1, await Money.Import(BankSays.In(amount, text, "R1", "2026-10-20").From(payer)));

        Assert.Equal(rests, Arrears.ChaseOn("2026-11-01").Count == 0);
        Assert.Equal(rests, BarOf(Unpaid) == ChaseBar.MoneyWaits);
    }

    [Fact]
    public void A_debit_that_is_with_the_bank_is_not_asked_for_again()
    {
        RecordOnDebt(Unpaid, new DebitAttempt("made-up", Day("2026-11-02"), 60, "made-up"));

        Assert.Equal(40, Assert.Single(Arrears.ChaseOn("2026-11-01")).Arrears!.Open);
    }

    [Fact]
    public async Task Waiting_money_stops_a_proposal_until_the_office_has_seen_to_it()
    {
        RunOutNotice();
        await Money.Import(BankSays.In(100, "luce", "R1", "2026-12-10").From("UN PARENTE"));
        Assert.False(Shown.MayRequest);

        Arrears.ChaseOn("2026-12-12");
        Assert.Equal(ArrearsStage.FormalNotice, Stage);

        await Money.Movements.SetAside(Money.Waiting[0].Id, "not a customer's");
        Arrears.ChaseOn("2026-12-13");
        Assert.Equal(ArrearsStage.SuspensionProposed, Stage);
    }

    private ChaseBar? BarOf(Bill bill) => Arrears.Show(bill.Supply).Bills[0].Bar;

    private void Grant(SupplyId supply, decimal amount)
    {
        var credit = new OneOff("made-up", OneOffKind.Credit, -amount, Taxable: false, "made up", "made up");
        Money.Records.Put(Money.AccountOf(supply) with { Items = [credit] });
    }

    /// <summary>Every formal notice is received on its own day.</summary>
    private List<PaperRecord> ChaseDailyUntil(string lastDay)
    {
        List<PaperRecord> letters = [];
        foreach (var day in new DayRange(Money.Today, Day(lastDay)).EachDay())
        {
            var sent = Arrears.ChaseOn(day.Iso());
            foreach (var notice in sent.Where(letter => letter.Kind == PaperKind.FormalNotice))
            {
                Arrears.Receive(notice);
            }

            letters.AddRange(sent);
        }

        return letters;
    }
}
