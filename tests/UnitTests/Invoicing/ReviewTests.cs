namespace Billing.UnitTests.Invoicing;

/// <summary>The supply declared 310 kWh for January, and its 3.3 kW can deliver 2455.2.</summary>
public class ReviewTests
{
    private static readonly Supply Supply = Example.Supply();
    private static readonly LocalDate RunDay = Day("2026-02-10");

    private readonly InMemoryAccount _ledger = InMemoryAccount.Of(Supply);

    [Theory]
    [InlineData(1551, 100, "1551 kWh in 2026-01 is over 5 times the 310 kWh expected")]
    [InlineData(2456, 100, "2456 kWh in 2026-01 is more than 3.3 kW can deliver")]
    [InlineData(100, 1900, "the total of 2090.00 EUR is past the limit of 2000")]
    [InlineData(100, -1900, "the total of -2090.00 EUR is past the limit of 2000")]
    public void An_implausible_bill_is_held_with_its_cause(decimal kwh, decimal amount, string doubt)
    {
        Assert.Null(_ledger.Note(Supply.Costs("2026-01", amount, kwh: kwh)).Run(RunDay));
        Assert.Equal([doubt], _ledger.Hold!.Review);
    }

    [Fact]
    public void A_bill_at_the_limits_is_issued() =>
        Assert.Equal(2000, _ledger.Note(Supply.Costs("2026-01", 1818.18m, kwh: 1550)).Run(RunDay)!.Total);

    [Fact]
    public void The_limits_are_settings()
    {
        _ledger.Limits.TimesExpected = 6;

        Assert.NotNull(_ledger.Note(Supply.Costs("2026-01", 100, kwh: 1551)).Run(RunDay));
    }

    [Fact]
    public void A_release_holds_only_for_the_figures_that_the_operator_saw()
    {
        _ledger.Note(Supply.Costs("2026-01", 3000)).Run(RunDay);

        Assert.Null(_ledger.Release().Note(Supply.Costs("2026-01", 4000, version: 2)).Retry(RunDay));
        Assert.Equal(4000, _ledger.Release().Retry(RunDay)!.Sale);
    }

    [Fact]
    public void A_corrected_bill_needs_no_release()
    {
        _ledger.Note(Supply.Costs("2026-01", 3000)).Run(RunDay);

        Assert.Equal(30, _ledger.Note(Supply.Costs("2026-01", 30, version: 2)).Retry(RunDay)!.Sale);
    }

    [Fact]
    public void Consumption_that_was_released_is_not_doubted_again_when_only_its_price_changes()
    {
        _ledger.Note(Supply.Costs("2026-01", 100, kwh: 2000)).Run(RunDay);
        _ledger.Release().Retry(RunDay);

        Assert.Equal(
            5,
            _ledger
                .Note(Supply.Costs("2026-01", 105, version: 2, kwh: 2000))
                .Note(Supply.Costs("2026-02", 50))
                .Run(Day("2026-03-10"))!
                .Recalculations
        );
    }
}
