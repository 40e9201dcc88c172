namespace Billing.UnitTests.Invoicing;

/// <summary>What rating might say of a supply's months. A cost is one made-up line, at 10% VAT.</summary>
internal static class Ratings
{
    public static RatedMonth Costs(this Supply supply, string month, decimal amount, int version = 1, decimal kwh = 100)
    {
        var line = new Line
        {
            Section = Section.Sale,
            Component = "ENERGY",
            Quota = Quota.Energy,
            Days = Days(month),
            Quantity = 1,
            Unit = "POD",
            UnitPrice = amount,
            Amount = amount,
            VatRate = 0.1m,
            Formula = "price",
            Inputs = [new Input("price", amount, InputKind.Price, "made up")],
        };
        return new RatedMonth(
            supply.Id,
            Month(month),
            version,
            supply.DaysIn(Month(month)),
            new MonthCost(kwh, 0, supply.Terms, [line]),
            []
        );
    }

    public static RatedMonth Waits(this Supply supply, string month, int version = 1) =>
        new(supply.Id, Month(month), version, supply.DaysIn(Month(month)), null, [$"the PUN for {month}"]);
}
