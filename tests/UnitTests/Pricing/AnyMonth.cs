namespace Billing.UnitTests.Pricing;

/// <summary>Draws months of every use, class and offer, with changes of terms and of rates in mid month.</summary>
internal static class AnyMonth
{
    private static readonly DayRange July = Days("2026-07");

    private static readonly Tariffs Steady = Tariffs
        .MadeUpForLargePoints.WithMadeUpOffer(
            "energy: { bands: F1/F23, price: pun * 1.05 - 0.003 / 2, losses: extra-kwh, f23: weighted }",
            "charges: [{ name: Power, per: kW-year, price: 7.77 }]",
            "pass_through: [dispatching, dispbt]"
        )
        .WithMadeUpRates(
            "CANONE_NEW,resident,fixed,2026-01-01,2026-12-31,47.03",
            "BONUS_HEALTH_LOW,domestic,fixed,2026-01-01,2026-12-31,171.11"
        )
        .WithMadeUpHourlyPun(July, (day, hour) => 80.123456m + (day.Day * hour % 97))
        .WithMadeUpProfile("NORD", July, (_, hour) => 1 + hour);

    private static readonly Tariffs Changing = Steady.WithMadeUpRates(
        "LOSSES,LV,ratio,2026-07-09,2026-12-31,0.102",
        "DISPATCHING,all,energy,2026-07-13,2026-12-31,0.0123",
        "SIGMA2,domestic,power,2026-07-20,2026-12-31,25.01",
        "BONUS_1_2,domestic,fixed,2026-07-05,2026-12-31,150",
        "EXCISE,business,energy,2026-07-17,2026-12-31,0.013"
    );

    public static SupplyMonth Draw(Random random)
    {
        var days = random.OneIn(2)
            ? July
            : new DayRange(
                random.DayIn(Days("2026-07-01", "2026-07-15")),
                random.DayIn(Days("2026-07-15", "2026-07-31"))
            );
        var most = random.OneOf(1, 150_000, 150_000, 9_000_000, 900_000_000);
        var month = new SupplyMonth(TermsOf(random))
        {
            Tariffs = random.OneOf(Steady, Changing),
            Days = days,
            Activation = random.OneOf(Activation.Switch, Activation.NewPoint),
            Then = random.OneIn(3) ? TermsOf(random) with { From = random.DayIn(July).PlusDays(days.From.Day) } : null,
            Wh = new Energy(random.Next(most), random.Next(most), random.Next(most)),
            Reactive = new Energy(random.Next(most), random.Next(most), 0),
            PeakKw = random.Next(1, 900_000) / 1000m,
        };
        return random.OneIn(4) ? month.WithCurve((_, _) => random.Next(3000)) : month;
    }

    private static Terms TermsOf(Random random)
    {
        var terms = random.OneIn(2)
            ? Example.Business(random.OneOf(1.5m, 3, 4.5m, 10, 15, 40, 600)) with
            {
                Use = random.OneOf(Use.Business, Use.OtherUse),
                Voltage = random.OneIn(4) ? Voltage.Medium : Voltage.Low,
                ReducedVat = random.OneIn(4),
            }
            : Example.Resident with
            {
                Use = random.OneOf(Use.Resident, Use.NonResident),
                Kw = random.OneOf(1.5m, 3, 6),
                Canone = random.OneIn(2),
                Bonus = random.OneOf(Enum.GetValues<SocialBonus>()),
                HealthBonus = random.OneOf(null, "LOW"),
            };
        return terms.On(
            random.OneOf(
                "poste-luce",
                "polis-dodeka",
                "estia-lavoro",
                "metanosud-placet",
                "enostra-pertinenze",
                "made-up"
            )
        ) with
        {
            Treatment = random.OneOf(Enum.GetValues<Treatment>()),
            Area = random.OneOf(null, "NORD"),
            Delivery = random.OneOf(Delivery.Email, Delivery.Paper),
            Payment = Payment.DirectDebit,
        };
    }
}
