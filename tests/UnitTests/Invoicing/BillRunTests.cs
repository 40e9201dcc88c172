using Billing.Invoicing.Bills;

namespace Billing.UnitTests.Invoicing;

public class BillRunTests
{
    private static readonly Supply Supply = Example.Supply();

    private readonly InMemoryAccount _ledger = InMemoryAccount.Of(Supply);

    [Fact]
    public void A_run_bills_the_months_before_its_own_and_a_second_run_bills_nothing()
    {
        var bill = _ledger.Note(Supply.Costs("2026-01", 100)).Note(Supply.Costs("2026-02", 50)).Run(Day("2026-02-10"))!;

        Assert.Equal((BillKind.Periodic, Days("2026-01"), 110m), (bill.Kind, bill.Days, bill.Total));
        Assert.Null(_ledger.Run(Day("2026-02-10")));
    }

    [Fact]
    public void A_held_bill_names_its_input_and_is_issued_on_the_day_that_it_arrives()
    {
        Assert.Null(_ledger.Note(Supply.Waits("2026-01")).Run(Day("2026-02-10")));
        Assert.Equal(["the PUN for 2026-01"], _ledger.Hold!.WaitsFor);

        var bill = _ledger.Note(Supply.Costs("2026-01", 100, version: 2)).Retry(Day("2026-02-13"))!;

        Assert.Equal((Day("2026-02-13"), Day("2026-02-28"), null), (bill.Issued, bill.DueDate, _ledger.Hold));
    }

    [Fact]
    public void A_month_that_waits_holds_the_later_ones_but_not_the_earlier()
    {
        var bill = _ledger
            .Note(Supply.Costs("2026-01", 100))
            .Note(Supply.Waits("2026-02"))
            .Note(Supply.Costs("2026-03", 50))
            .Run(Day("2026-04-10"))!;

        Assert.Equal(Days("2026-01"), bill.Days);
        Assert.Equal(
            Days("2026-02-01", "2026-03-31"),
            _ledger.Note(Supply.Costs("2026-02", 70, version: 2)).Retry(Day("2026-04-12"))!.Days
        );
    }

    [Fact]
    public void A_run_waits_for_its_estimates_so_as_to_issue_one_bill()
    {
        Assert.Null(_ledger.Note(Supply.Costs("2026-01", 100)).Run(Day("2026-03-10")));
        Assert.Equal([Month("2026-02")], _ledger.Hold!.Unrated);
        Assert.Equal(150, _ledger.Note(Supply.Costs("2026-02", 50)).Retry(Day("2026-03-10"))!.Sale);
    }

    [Fact]
    public void M3_bills_pairs_of_months_counted_from_the_activation_due_in_20_days()
    {
        var supply = Example.Supply("2026-02-20", terms: Example.Resident.On("metanosud-placet"));
        var ledger = InMemoryAccount.Of(supply);

        foreach (var month in Days("2026-02-01", "2026-06-30").EachMonth())
        {
            ledger.Note(supply.Costs(month.Iso(), 10)).Run(month.PlusMonths(1).OnDayOfMonth(10));
        }

        Assert.Equal(
            [
                (Days("2026-02-20", "2026-03-31"), Day("2026-04-30")),
                (Days("2026-04-01", "2026-05-31"), Day("2026-06-30")),
            ],
            ledger.Bills.Select(bill => (bill.Days!.Value, bill.DueDate))
        );
    }

    [Fact]
    public void A_recalculation_waits_for_the_next_bill_and_is_carried_once()
    {
        _ledger.Note(Supply.Costs("2026-01", 100)).Run(Day("2026-02-10"));
        _ledger
            .Note(Supply.Costs("2026-01", 130, version: 2))
            .Note(Supply.Costs("2026-01", 120, version: 3))
            .Run(Day("2026-02-20"));
        _ledger.Note(Supply.Costs("2026-02", 50)).Run(Day("2026-03-10"));
        _ledger.Note(Supply.Costs("2026-03", 50)).Run(Day("2026-04-10"));

        Assert.Equal([(0, 110), (20, 77), (0, 55)], _ledger.Bills.Select(bill => (bill.Recalculations, bill.Total)));
    }

    [Fact]
    public void Any_order_and_repetition_of_the_messages_gives_the_same_bill() => Seeded.Check(100, random =>
        {
            var ended = Example.Supply(end: "2026-02-28", revision: 2);
            List<Func<InMemoryAccount, InMemoryAccount>> messages =
            [
                ledger => ledger.Note(Supply),
                ledger => ledger.Note(ended),
                ledger => ledger.Note(Supply.Costs("2026-01", 100)),
                ledger => ledger.Note(Supply.Waits("2026-01", version: 2)),
                ledger => ledger.Note(Supply.Costs("2026-01", 120, version: 3)),
                ledger => ledger.Note(Supply.Waits("2026-02")),
                ledger => ledger.Note(Supply.Costs("2026-02", 50, version: 2)),
            ];

            var bill = random
                .Jumbled(messages)
                .Aggregate(new InMemoryAccount(), (ledger, deliver) => deliver(ledger))
                .Run(Day("2026-03-10"))!;

            Assert.Equal((BillKind.Closing, 170m), (bill.Kind, bill.Sale));
        });

    [Fact]
    public void An_older_cost_is_not_billed_while_a_newer_version_waits() =>
        Assert.Null(
            _ledger.Note(Supply.Waits("2026-01", version: 2)).Note(Supply.Costs("2026-01", 100)).Run(Day("2026-02-10"))
        );

    [Fact]
    public void Numbers_run_without_gaps_restart_each_year_and_stay_in_date_order_if_the_clock_goes_back()
    {
        var counter = new BillCounter(BillCounter.Key, Day("2026-12-10"), 8);

        var given = new[] { "2026-12-31", "2026-12-30", "2027-01-02", "2026-12-31" }
            .Select(today => counter = counter.Next(Day(today)))
            .Select(next => $"{next.Number} {next.Day.Iso()}");

        Assert.Equal(
            ["2026-000009 2026-12-31", "2026-000010 2026-12-31", "2027-000001 2027-01-02", "2027-000002 2027-01-02"],
            given.ToList()
        );
    }
}
