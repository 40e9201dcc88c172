using Billing.Invoicing.Bills;
using Billing.UnitTests.Plans;
using static Billing.UnitTests.Pricing.Arithmetic;

namespace Billing.UnitTests.EndToEnd;

/// <summary>
/// The offer of <c>examples/offers</c>, on made-up curves and hourly prices. It is renewed for January 2028, with a
/// spread of 0.03 in place of 0.02.
/// </summary>
public class SixthOfferTests
{
    private static readonly string Yaml = File.ReadAllText(
        Path.Combine(AppContext.BaseDirectory, "example-mixed.yaml")
    );

    private static readonly List<DayRange> Months =
    [
        .. Days("2027-01-01", "2028-01-31").EachMonth().Select(DayRange.Of),
    ];

    [Fact]
    public void An_offer_that_mixes_the_parts_of_the_five_is_billed_through_13_months_from_its_file_alone()
    {
        var bills = Billed();

        List<(decimal Kwh, decimal Sale, decimal Gross)> costs = [.. Months.Select(ByHand)];
        var (debit, guarantees) = (
            costs[..12].Sum(month => month.Gross) - (12 * 55),
            HalfAway(costs[..12].Sum(month => month.Kwh) * (0.006m - 0.002m), 2)
        );
        var part = HalfAway(debit / 4, 2);

        // The deposit of 30 earns 2% for 336 days from 30 January 2027, and 5% for 40: 0.7167.
        Assert.Equal(
            [
                55 + 30,
                .. Enumerable.Repeat(55m, 11),
                80 + part + HalfAway(guarantees * 1.1m, 2),
                debit - part + costs[12].Gross - 80 - 30.72m,
            ],
            bills.Select(bill => bill.Total)
        );
        Assert.Equal(
            costs.Select(month => (month.Kwh, month.Sale)),
            bills.Skip(1).Select(bill => (bill.Kwh, bill.Sale))
        );
        Assert.Equal(BillKind.Closing, bills[^1].Kind);
    }

    private static IReadOnlyList<Bill> Billed()
    {
        var tariffs = Months
            .Aggregate(RoundTariffs.WithInterest, (known, month) => known.WithMadeUpHourlyPun(month, EurPerMwh))
            .With(Files.Text("example-mixed.yaml", Yaml).Read());
        var office = new Office(
            Story.RataFissa with
            {
                Offer = "example-mixed",
                SignedOn = Day("2026-12-01"),
                Treatment = Treatment.Hourly,
                AnnualKwh = 1800,
            },
            tariffs
        );
        office
            .Receive(Files.Text("example-mixed.yaml", Yaml.Replace("+ 0.02", "+ 0.03")))
            .Do(registry => registry.On("2027-11-02").Notice())
            .End(Months[^1].To);
        office.Receive(Files.Rates("GO_AUCTION,all,energy,2027-01-01,2027-12-31,0.006"));
        foreach (var month in Months)
        {
            var (first, second) = (
                month with
                {
                    To = month.From.PlusDays(14),
                },
                month with
                {
                    From = month.From.PlusDays(15),
                }
            );
            office
                .Run(month.From.PlusDays(9))
                .Receive(Flow.Curve(first, WhPerQuarter(first.From)), Flow.Curve(second, WhPerQuarter(second.From)));
        }

        return office.Run(Day("2028-02-10")).Bills;
    }

    private static decimal EurPerMwh(LocalDate day, int hour) => 80 + day.Month + (2 * day.Day) + hour;

    private static int WhPerQuarter(LocalDate day) => day.Day <= 15 ? 50 : 100;

    /// <summary>
    /// On <see cref="RoundTariffs"/> the network costs 0.58 + 0.055 a kWh, and nothing else is passed through.
    /// </summary>
    private static (decimal Kwh, decimal Sale, decimal Gross) ByHand(DayRange month)
    {
        var hours = month
            .EachDay()
            .SelectMany(
                day =>
                    Enumerable.Range(
                        0,
                        day.Iso() switch
                        {
                            "2027-03-28" => 23,
                            "2027-10-31" => 25,
                            _ => 24,
                        }
                    ),
                (day, hour) => (Kwh: 4 * WhPerQuarter(day) / 1000m, Price: EurPerMwh(day, hour) / 1000)
            )
            .ToList();
        var kwh = hours.Sum(hour => hour.Kwh);
        var pun = HalfAway(hours.Sum(hour => hour.Kwh * hour.Price) / kwh, 6);
        var sale = HalfAway(kwh * ((1.1m * pun) + (month.From.Year == 2027 ? 0.02m : 0.03m)), 2) + 10;
        return (kwh, sale, HalfAway((sale + 0.58m + HalfAway(kwh * 0.055m, 2)) * 1.1m, 2));
    }
}
