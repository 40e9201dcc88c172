using Billing.Invoicing.Bills;
using Billing.Supplies.SupplyContracts;

namespace Billing.UnitTests.EndToEnd;

/// <summary>
/// A business on Estia's offer draws 1000 kWh in each of July and August 2026, and both months are billed.
/// </summary>
public class RecalculationTests
{
    private readonly Office _office = new Office(
        Example.Order with
        {
            Offer = "estia-lavoro",
            Start = Day("2026-07-01"),
            Use = Use.Business,
            Kw = 6,
            AnnualKwh = 12_000,
        }
    )
        .Receive(
            Flow.Reading("2026-06-30", "0/0/0"),
            Flow.Reading("2026-07-31", "1000/0/0"),
            Flow.Reading("2026-08-31", "2000/0/0")
        )
        .Run(Day("2026-08-10"))
        .Run(Day("2026-09-10"));

    [Fact]
    public void E6_settles_a_changed_rate_back_to_the_day_that_it_took_effect_and_says_why()
    {
        // The made-up rate is 0.031 higher, for 10 of July's 31 days and all of August.
        var bill = _office
            .Receive(Files.Rates("TRAS,BTA,energy,2026-07-22,2026-12-31,0.0429"))
            .Run(Day("2026-10-10"))
            .Bills[^1];

        Assert.Equal(41, bill.Recalculations);
        Assert.Equal(
            [10, 31],
            _office.LinesOf(bill).Where(line => line.Section == Section.Recalculations).Select(line => line.Amount)
        );
        Assert.Equal("TRAS (energy) changed from 0.0119 to 0.0429", Assert.Single(bill.Recalculated[1].Reasons).Text);
    }

    [Fact]
    public void A_back_dated_reduced_VAT_rate_gives_back_only_VAT()
    {
        var august = _office.Bills[1];

        var bill = _office
            .Change(
                new TermsChange
                {
                    From = Day("2026-08-01"),
                    ReducedVat = true,
                    Document = "request 1",
                }
            )
            .End(Day("2026-08-31"))
            .Run(Day("2026-10-10"))
            .Bills[^1];

        Assert.Equal(0, bill.Recalculations);
        Assert.Equal(
            [(0.1m, august.Total - august.Vat), (0.22m, august.Vat - august.Total)],
            bill.VatLines.Select(line => (line.Rate, line.Taxable))
        );
    }

    [Fact]
    public void An_end_that_is_dated_back_refunds_the_whole_month_that_was_billed_after_it()
    {
        var bill = _office.End(Day("2026-07-31")).Run(Day("2026-10-10")).Bills[^1];

        // Counted from that end, the closing bill is 29 days late. Whether that is worth 8 EUR is the office's to say.
        Assert.Equal((BillKind.Closing, _office.Bills[1].Total), (bill.Kind, bill.CreditLeft));
        Assert.Equal(-8, _office.Ledger.OneOff("late-closing").Item.Amount);
    }

    [Fact]
    public void A_falling_register_holds_the_bill_until_the_meter_change_that_explains_it_arrives()
    {
        _office.Receive(Flow.Reading("2026-09-30", "400/0/0")).Run(Day("2026-10-10"));
        Assert.Contains("the F1 register falls from 2000 to 400", Assert.Single(_office.WaitsFor));

        var bill = _office.Receive(Flow.MeterChange("2026-09-15", "2500/0/0", "0/0/0")).Retry(Day("2026-10-14")).Bills[
            ^1
        ];

        Assert.Equal((Day("2026-10-14"), 900m), (bill.Issued, bill.Kwh));
    }
}
