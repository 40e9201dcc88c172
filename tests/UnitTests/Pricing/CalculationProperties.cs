using Billing.Pricing;
using Billing.Pricing.Bills;
using CsCheck;

namespace Billing.UnitTests.Pricing;

public class CalculationProperties
{
    [Fact]
    public void An_amount_is_quantity_times_an_eight_decimal_price_rounded_half_away_from_zero() =>
        Seeded.Check(300, random => Assert.All(AnyMonth.Draw(random).Cost().Lines, line =>
            {
                Assert.Equal(Arithmetic.HalfAway(line.UnitPrice, 8), line.UnitPrice);
                Assert.Equal(Arithmetic.HalfAway(line.Quantity * line.UnitPrice, 2), line.Amount);
            }));

    [Fact]
    public void A_formula_worked_out_from_the_inputs_of_its_own_line_gives_the_amount() =>
        Seeded.Check(300, random => Assert.All(AnyMonth.Draw(random).Cost().Lines, line =>
            {
                // Only the unit price is rounded on the way: by half of its eighth decimal, at most.
                var (exact, slack) = (line.Quantity * line.UnitPrice, Math.Abs(line.Quantity) * 0.0000000050001m);

                Assert.InRange(Arithmetic.ValueOf(line), exact - slack, exact + slack);
                Assert.All(line.Inputs, input => Assert.NotEmpty(input.Source));
            }));

    [Fact]
    public void Every_Wh_is_sold_once_and_carried_once() => Seeded.Check(300, random =>
        {
            var month = AnyMonth.Draw(random);
            var lines = month
                .Cost()
                .Lines.Where(line => line.Quota == Quota.Energy)
                .ToLookup(line => line.Component, line => line.Quantity);

            Assert.Equal((month.Wh.Total, month.Wh.Total), (lines["ENERGY"].Sum() * 1000, lines["ASOS"].Sum() * 1000));
        });

    [Fact]
    public void The_parts_of_a_bill_add_up_to_its_total_with_VAT_once_for_each_rate() => Seeded.Check(100, random =>
        {
            var costs = Enumerable.Range(0, 4).Select(_ => AnyMonth.Draw(random).Cost()).ToList();
            var totals = costs.ConvertAll(MonthTotals.Of);

            var bill = BillAmounts.Of(totals[..2], [totals[2].Less(totals[3])], [], 0);

            var byRate = costs
                .SelectMany(
                    (cost, n) => cost.Lines.Select(line => (line.VatRate, Amount: n == 3 ? -line.Amount : line.Amount))
                )
                .ToLookup(line => line.VatRate, line => line.Amount);
            Assert.Equal(byRate.Sum(rate => Arithmetic.HalfAway(rate.Sum() * (rate.Key ?? 0), 2)), bill.Vat);
            Assert.Equal(byRate.Sum(rate => rate.Sum()), bill.Total - bill.Vat + bill.Canone);
            Assert.Equal(
                bill.Total,
                bill.Sale
                    + bill.Network
                    + bill.System
                    + bill.Excise
                    + bill.Bonus
                    + bill.Recalculations
                    + bill.Other
                    + bill.Vat
            );
        });

    [Fact]
    public void Over_any_run_of_bills_what_is_due_less_the_last_credit_is_what_was_charged() =>
        Gen.Int[-20_000, 20_000]
            .Array[1, 12]
            .Check(200, cents =>
            {
                List<BillAmounts> bills = [];
                foreach (var amount in cents.Select(each => each / 100m))
                {
                    bills.Add(
                        BillAmounts.Of(
                            [new MonthTotals(0, 0, amount, 0, 0, 0, 0, 9, [new Charged(amount, 0.1m)], [])],
                            [],
                            [],
                            bills.LastOrDefault()?.CreditLeft ?? 0
                        )
                    );
                }

                Assert.Equal(
                    bills.Sum(bill => bill.Total + bill.Canone),
                    bills.Sum(bill => bill.Due) - bills[^1].CreditLeft
                );
                Assert.All(bills, bill => Assert.Equal(0, Math.Min(bill.Due, bill.CreditLeft)));
            });

    [Fact]
    public void Spreading_by_days_loses_no_Wh_however_the_days_are_cut() =>
        Gen.Select(Gen.Int[0, 2_000_000_000].Array[4], Gen.Int[1, 40].Array[1, 8])
            .Check(300, each =>
            {
                var (wh, lengths) = (
                    new Energy(each.Item1[0], each.Item1[1] % 100, each.Item1[2], each.Item1[3]),
                    each.Item2
                );
                var whole = new DayRange(Day("2026-01-01"), Day("2026-01-01").PlusDays(lengths.Sum() - 1));

                var shares = lengths
                    .Select(
                        (_, n) =>
                            Apportion.ByDays(
                                wh,
                                whole,
                                new DayRange(
                                    whole.From.PlusDays(lengths[..n].Sum()),
                                    whole.From.PlusDays(lengths[..(n + 1)].Sum() - 1)
                                )
                            )
                    )
                    .ToList();

                Assert.Equal(wh, shares.Aggregate((a, b) => a + b));
                Assert.All(shares, (share, n) =>
                    Assert.InRange(share.F1 - ((decimal)wh.F1 * lengths[n] / whole.Count), -1, 1)
                );
            });

    [Fact]
    public void The_typical_split_loses_no_Wh_and_leaves_no_band_negative() =>
        Assert.All(Enumerable.Range(0, 1000), wh =>
            Assert.True(Apportion.Typically(wh) is { F1: >= 0, F2: >= 0, F3: >= 0, Total: var total } && total == wh)
        );
}
