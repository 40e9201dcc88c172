using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Supplies.SupplyContracts;

namespace Billing.UnitTests.EndToEnd;

/// <summary>
/// Late, wrong and repeated data, with bill runs in between, against one bill from the same data in its right order.
/// </summary>
public class ArrivalProperties
{
    [Fact]
    public void Any_order_and_repetition_of_the_flows_bills_each_month_as_a_fresh_rating_does() =>
        Seeded.Check(60, random =>
        {
            var story = new MeterStory(random);

            var fresh = BilledAlike(random, [.. story.Flows.Select(Arrives), office => office.End(MeterStory.Days.To)]);

            Assert.Equal(story.Kwh, fresh.Kwh);
        });

    [Fact]
    public void Back_dated_rates_terms_and_ends_bill_each_month_as_a_fresh_rating_does() => Seeded.Check(60, random =>
        {
            var (end, from) = (random.DayIn(Days("2026-02-15", "2026-04-30")), Days("2026-01-01", "2026-02-14"));
            var rates = Files.Rates(
                $"ASOS,domestic,energy,{random.DayIn(from).Iso()},2026-12-31,0.04",
                $"VAT,domestic,ratio,{random.OneOf("2026-02-01", "2026-12-01")},2026-12-31,0.05",
                "CANONE,resident,fixed,2026-01-01,2026-12-31,70"
            );
            var power = new TermsChange { From = random.DayIn(from), Kw = 4.5m };
            var use = new TermsChange
            {
                From = random.DayIn(from),
                Use = Use.NonResident,
                Bonus = SocialBonus.OneOrTwo,
            };

            var fresh = BilledAlike(
                random,
                [
                    .. new MeterStory(random).Flows.Select(Arrives),
                    office => office.Receive(rates),
                    office => office.Change(power),
                    office => office.Change(use),
                    office => office.End(end),
                ]
            );

            Assert.Equal(end, fresh.Days!.Value.To);
        });

    private static Action<Office> Arrives(Flow flow) => office => office.Receive(flow);

    /// <returns>The one bill of an office that got everything in order.</returns>
    private static Bill BilledAlike(Random random, List<Action<Office>> inputs)
    {
        var order = OrderOf(random);
        var (orderly, troubled, day) = (new Office(order), new Office(order), Day("2026-02-10"));
        inputs.ForEach(arrive => arrive(orderly));
        var fresh = Assert.Single(orderly.Run(Day("2026-05-10")).Bills);

        foreach (var arrive in random.Jumbled(inputs))
        {
            arrive(troubled);
            troubled.Retry(day);
            if (random.OneIn(3))
            {
                // The shipped PUN ends with September.
                troubled.Run(day);
                day = LocalDate.Min(day.PlusMonths(1), Day("2026-10-10"));
            }
        }

        troubled.Run(Day("2026-11-10"));

        Assert.Empty(troubled.WaitsFor);
        Assert.Equal(BilledByMonth(orderly), BilledByMonth(troubled));
        Assert.Equal(BillKind.Closing, troubled.Bills[^1].Kind);
        Assert.All(troubled.Bills, bill => IsExplained(bill, troubled.LinesOf(bill)));
        Assert.Equal(
            troubled.Bills.Sum(bill => bill.Total + bill.Canone),
            troubled.Bills.Sum(bill => bill.Due - (bill.Kind == BillKind.Closing ? bill.CreditLeft : 0))
        );
        return fresh;
    }

    private static SupplyOrder OrderOf(Random random) =>
        Example.Order with
        {
            Offer = random.OneOf("enostra-pertinenze", "metanosud-placet", "poste-luce"),
            Treatment = random.OneOf(Treatment.Bands, Treatment.SingleRate),
            Canone = true,

            // So that no deposit is owed: it belongs to no month.
            Payment = Payment.PostalMandate,
        };

    private static void IsExplained(Bill bill, List<Line> lines)
    {
        Assert.Equal(bill.Total + bill.Canone, lines.Sum(line => line.Amount));
        Assert.All(bill.Recalculated.Where(again => again.Taxable.Count > 0 || again.Canone != 0), again =>
            Assert.NotEmpty(again.Reasons)
        );
    }

    /// <summary>VAT is left out, since each bill rounds its own.</summary>
    /// <summary>An indemnity for a late bill belongs to no month.</summary>
    private static List<(YearMonth Month, decimal? VatRate, decimal Amount)> BilledByMonth(Office office) =>
        [
            .. office
                .Bills.SelectMany(office.LinesOf)
                .Where(line => line.Section != Section.Vat && line.Component != "INDEMNITY")
                .GroupBy(
                    line => (Month: line.Days.From.ToYearMonth(), line.VatRate),
                    (key, lines) => (key.Month, key.VatRate, Amount: lines.Sum(line => line.Amount))
                )
                .Where(sum => sum.Amount != 0)
                .Order(),
        ];
}
