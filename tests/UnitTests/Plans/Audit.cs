using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Reports.Verifying;
using Billing.Platform.Messaging;
using Billing.Platform.Verifying;
using Billing.UnitTests.Pricing;

namespace Billing.UnitTests.Plans;

/// <summary>Checks a closed account from its bills and their months' lines.</summary>
internal sealed class Audit(Support.InMemoryAccount ledger, bool canoneInside)
{
    private IEnumerable<PlanItem> Items => ledger.Bills.SelectMany(ItemsOf);

    public void NothingIsBilledTwiceOrSkipped(IEnumerable<YearMonth> supplied)
    {
        List<YearMonth> shown = [.. ledger.Bills.SelectMany(bill => bill.Months, (_, month) => month.Month)];
        List<YearMonth> instalments =
        [
            .. Items.Where(item => item.Kind == ItemKind.Instalment).Select(item => item.Month),
        ];

        Assert.Distinct(shown);
        Assert.Empty(supplied.Except(shown));
        Assert.Equal(RoundTariffs.Years.EachMonth().Where(OnPlan).Take(instalments.Count), instalments);
    }

    public void EveryItemIsBilledOnceAndEveryDepositComesBack(IEnumerable<OneOff> entered, decimal depositTakenOver)
    {
        var billed = ledger
            .Bills.SelectMany(bill => bill.Items)
            .Where(item => item.Kind != OneOffKind.DepositInterest)
            .ToLookup(item => item.Kind is OneOffKind.Deposit or OneOffKind.DepositReturn);

        Assert.Equal(
            entered
                .Concat(ledger.Account.Raised.Where(item => !ledger.Account.IsQuestioned(item.Id)))
                .Select(item => (item.Id, item.Amount, item.Taxable))
                .Order(),
            billed[false]
                .Where(item => item.Id != "late-closing")
                .Select(item => (item.Id, item.Amount, item.VatRate is not null))
                .Order()
        );
        Assert.Equal(0, depositTakenOver + billed[true].Sum(item => item.Amount));
    }

    public void EveryCushionIsAsDefined()
    {
        var (paid, costs) = (0m, new Dictionary<YearMonth, decimal>());
        foreach (var bill in ledger.Bills)
        {
            paid += ItemsOf(bill).Where(item => item.Kind != ItemKind.Waiver).Sum(item => item.Amount);
            foreach (
                var (month, version) in bill
                    .Months.Concat(bill.Recalculated.Select(again => new ShownMonth(again.Month, again.ToVersion)))
                    .Where(each => OnPlan(each.Month))
            )
            {
                costs[month] = GrossOf(ledger.CostOf(month, version), canoneInside);
            }

            // A conguaglio leaves the cushion whole, with its first part. A bill with no instalment leaves nothing.
            if (bill.Kind != BillKind.CreditNote)
            {
                var stillToBill = bill.Plan?.Summary?.StillToBill ?? 0;
                Assert.Equal(paid + stillToBill - costs.Values.Sum(), bill.Cushion ?? 0);
            }
        }
    }

    public void EverySummaryAddsUp()
    {
        foreach (
            var plan in ledger
                .Bills.Where(bill => bill.Kind != BillKind.CreditNote)
                .Select(bill => bill.Plan)
                .OfType<BillPlan>()
        )
        {
            var settling = plan.Items.Where(item => item.Kind != ItemKind.Instalment).ToList();
            if (plan.Summary is not { } year)
            {
                Assert.Empty(settling);
                continue;
            }

            var instalments = Items.Where(item =>
                item.Kind == ItemKind.Instalment && item.Month >= year.First && item.Month <= year.Last
            );
            Assert.True(year.First <= year.Last);
            Assert.Equal(instalments.Sum(item => item.Amount), year.Paid);
            Assert.Equal(settling.Sum(item => item.Amount), year.OnThisBill);
            Assert.Equal(
                year.Debit + year.Corrections + year.EarlierParts,
                year.Waived
                    + year.BilledBefore
                    + year.OnThisBill
                    + year.StillToBill
                    + year.InNextInstalments
                    - year.PaidOut
            );
        }
    }

    /// <summary>To within the waivers, and a cent a bill.</summary>
    public void WhatIsTaxedAtEachRateIs(Dictionary<YearMonth, MonthCost> fresh)
    {
        var waived = -Items.Where(item => item.Kind == ItemKind.Waiver).Sum(item => item.Amount);
        var cents = 0.01m * ledger.Bills.Count;
        var oneOffs = ledger.Bills.SelectMany(bill => bill.Items);
        foreach (
            var taxed in ledger.Bills.SelectMany(bill => bill.VatLines).GroupBy(vat => vat.Rate, vat => vat.Taxable)
        )
        {
            var ofMonths = fresh.Values.SelectMany(month => month.Lines).Where(line => line.VatRate == taxed.Key);
            var owed =
                ofMonths.Sum(line => line.Amount)
                + oneOffs.Where(item => item.VatRate == taxed.Key).Sum(item => item.Amount);
            Assert.InRange(taxed.Sum(), owed - waived - cents, owed + cents);
        }
    }

    /// <summary>The product's own checks of an account and its bills find nothing.</summary>
    public void Verifies()
    {
        var account = ledger.Account with { Id = ledger.Account.RequiredSupply.Id.ToString() };
        var history = new DocumentWithEvents<Account>(account, ledger.Events);
        var records = new SupplyRecords(history, ledger.Bills, ledger.Costs, [], [], [], ledger.Years.Count);
        var findings = new Findings(Service.Invoicing);

        AccountChecks.Inspect(records, findings);
        BillChecks.Inspect(records, findings);

        Assert.Empty(findings.Faults);
    }

    public void AllThatIsBilledIs(Dictionary<YearMonth, MonthCost> fresh)
    {
        var waived = -Items.Where(item => item.Kind == ItemKind.Waiver).Sum(item => item.Amount);
        Assert.Equal(
            fresh.Where(month => OnPlan(month.Key)).Sum(month => GrossOf(month.Value, canoneInside)) - waived,
            Items.Sum(item => item.Amount)
        );

        // Off a plan, VAT is rounded once on each bill and once in each month's gross cost, at each of up to two rates.
        var offPlan = ledger.Bills.Sum(bill =>
            bill.Months.Count(month => !OnPlan(month.Month)) + bill.Recalculated.Count(again => !OnPlan(again.Month))
        );
        var billed = ledger.Bills.Sum(bill =>
            bill.Total
            + bill.Canone
            - WithVat(BonusOn(bill).Concat(ledger.LinesOf(bill).Where(line => line.Section == Section.Other)))
        );
        Assert.InRange(
            billed - (fresh.Values.Sum(month => GrossOf(month, withCanone: true)) - waived),
            -0.02m * offPlan,
            0.02m * offPlan
        );
        Assert.Equal(
            fresh.Values.SelectMany(Bonus).Sum(line => line.Amount),
            ledger.Bills.SelectMany(BonusOn).Sum(line => line.Amount)
        );
    }

    private static IEnumerable<PlanItem> ItemsOf(Bill bill) => bill.Plan?.Items ?? [];

    private static IEnumerable<Line> Bonus(MonthCost cost) => cost.Lines.Where(line => line.Section == Section.Bonus);

    private static decimal GrossOf(MonthCost cost, bool withCanone) =>
        WithVat(
            cost.Lines.Where(line => line.Section != Section.Bonus && (withCanone || line.Section != Section.Canone))
        );

    private static decimal WithVat(IEnumerable<Line> lines) =>
        lines
            .GroupBy(line => line.VatRate ?? 0, line => line.Amount)
            .Sum(rate => rate.Sum() + Arithmetic.HalfAway(rate.Sum() * rate.Key, 2));

    private bool OnPlan(YearMonth month) => ledger.Account.Plan?.Covers(month) == true;

    private IEnumerable<Line> BonusOn(Bill bill) =>
        bill
            .Months.SelectMany(month => Bonus(ledger.CostOf(month.Month, month.Version)))
            .Concat(
                bill.Recalculated.SelectMany(again =>
                    Bonus(ledger.CostOf(again.Month, again.ToVersion))
                        .Concat(
                            Bonus(ledger.CostOf(again.Month, again.FromVersion))
                                .Select(line => line with { Amount = -line.Amount })
                        )
                )
            );
}
