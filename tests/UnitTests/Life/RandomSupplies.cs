namespace Billing.UnitTests.Life;

/// <summary>Draws the one or two supplies that a POD really had.</summary>
internal static class RandomSupplies
{
    private static readonly Use[] Households = [Use.Resident, Use.NonResident];

    /// <summary>The plans come twice, since most can go wrong with them.</summary>
    private static readonly Product[] Products =
    [
        new("poste-luce", PaymentOption.Instalment, [Use.OtherUse, .. Households]),
        new("polis-dodeka", PaymentOption.Instalment, Households),
        new("estia-lavoro", PaymentOption.Variable, [Use.Business]),
        new("poste-luce", PaymentOption.Instalment, [Use.OtherUse, .. Households]),
        new("metanosud-placet", PaymentOption.Variable, Households),
        new("polis-dodeka", PaymentOption.Instalment, Households),
        new("enostra-pertinenze", PaymentOption.Variable, [Use.OtherUse]),
        new("poste-luce", PaymentOption.Variable, [Use.OtherUse, .. Households]),
    ];

    public static List<TrueSupply> Draw(Random random)
    {
        var start = DrawStart(random, random.DayIn(Days("2027-02-01", "2027-12-31")));
        var first = DrawSupply(random, holder: 0, start, DrawActivation(random));
        if (!random.OneIn(3))
        {
            return [first];
        }

        var nextDay = first.End.PlusDays(1);
        var second = random.OneIn(2)
            ? DrawSupply(random, holder: 1, nextDay, Activation.ChangeOfHolder)
            : DrawSupply(
                random,
                holder: 1,
                DrawStart(random, nextDay.PlusDays(random.Next(1, 90))),
                DrawActivation(random)
            );
        return [first, second];
    }

    /// <summary>Half of all supplies start on the 1st, as a switch does.</summary>
    private static LocalDate DrawStart(Random random, LocalDate earliest) =>
        random.OneIn(2) ? earliest : LastOfMonth(earliest).PlusDays(1);

    private static Activation DrawActivation(Random random) =>
        random.OneIn(3) ? Activation.NewPoint : Activation.Switch;

    private static TrueSupply DrawSupply(Random random, int holder, LocalDate start, Activation activation)
    {
        var product = random.OneOf(Products);
        var use = random.OneOf(product.Uses);
        var order = Example.Order with
        {
            Offer = product.Offer,
            Option = product.Option,
            Start = start,
            Activation = activation,
            Use = use,
            VatNumber = use == Use.Business ? "01234567897" : null,
            Kw = random.OneOf(3m, 4.5m),
            Treatment = random.OneIn(3) ? Treatment.Hourly : Treatment.Bands,
            AnnualKwh = random.Next(600, 3900),
            Canone = use == Use.Resident && random.OneIn(2),
            Bonus = Households.Contains(use) && random.OneIn(4) ? SocialBonus.OneOrTwo : SocialBonus.None,
            ReducedVat = use == Use.Business && random.OneIn(3),
        };

        var outlastsPlanYear = product.Option == PaymentOption.Instalment && random.OneIn(3);
        var end = start.PlusDays(outlastsPlanYear ? random.Next(330, 520) : random.Next(210));
        return new TrueSupply(holder, order, random.OneIn(2) ? end : LastOfMonth(end));
    }

    private static LocalDate LastOfMonth(LocalDate day) => DayRange.Of(day.ToYearMonth()).To;

    private sealed record Product(string Offer, PaymentOption Option, Use[] Uses);
}
