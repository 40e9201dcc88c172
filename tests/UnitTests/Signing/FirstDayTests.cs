using Billing.Inputs;
using Billing.Supplies.SupplyContracts;

namespace Billing.UnitTests.Signing;

public class FirstDayTests
{
    private static readonly SupplyOrder First = Example.Order with { Offer = "poste-luce" };

    private static readonly SupplyOrder Next = First with
    {
        TaxCode = "TSTAAC50A01H501F",
        Start = Day("2026-03-01"),
        Activation = Activation.ChangeOfHolder,
    };

    private readonly ContractRegistry _registry = ContractRegistry.With(First);

    private IEnumerable<(string First, string? Last)> Stays =>
        _registry
            .Supplies.Where(supply => !supply.Withdrawn)
            .Select(supply => (supply.FirstDay.Iso(), supply.End?.Iso()));

    [Theory]
    [InlineData("2025-11-20")]
    [InlineData("2026-02-10")]
    public void The_id_stays_the_terms_start_on_the_corrected_day_and_a_repeat_changes_nothing(string day)
    {
        Assert.Empty(_registry.CorrectFirstDay(Day(day)));
        Assert.Empty(_registry.CorrectFirstDay(Day(day)));

        var supply = _registry.Supply;
        Assert.Equal(("IT999E00000001-20260101", 2), (supply.Id.ToString(), supply.Revision));
        Assert.Equal((Day(day), Day(day)), (supply.FirstDay, Assert.Single(supply.Terms).From));
    }

    [Theory]
    [InlineData("2026-04-01", "made up", "first_day must not be after the last day, 2026-03-31")]
    [InlineData("2025-11-30", "made up", "first_day must not be before the contract's terms_from, 2025-12-01")]
    [InlineData("1026-01-01", "made up", "first_day must be within")]
    [InlineData("2026-01-02", " ", "reason is blank")]
    public void A_day_that_the_contract_rules_out_is_refused(string day, string reason, string cause)
    {
        var registry = ContractRegistry.With(First with { Takeover = new() { TermsFrom = Day("2025-12-01") } });
        registry.End(Day("2026-03-31"));

        Assert.StartsWith(cause, Assert.Single(registry.CorrectFirstDay(Day(day), reason: reason)));
    }

    [Theory]
    [InlineData("2026-02-10", "2026-02-09")]
    [InlineData("2026-04-15", "2026-04-14")]
    public void A_change_of_holders_day_moves_the_earlier_holders_end_there_and_back(string day, string eve)
    {
        _registry.Start(Next);

        Assert.Empty(_registry.CorrectFirstDay(Day(day)));
        Assert.Equal([("2026-01-01", eve), (day, null)], Stays);

        Assert.Empty(_registry.CorrectFirstDay(Next.Start));
        Assert.Equal([("2026-01-01", "2026-02-28"), ("2026-03-01", null)], Stays);
    }

    [Fact]
    public void The_earlier_holder_keeps_at_least_a_day()
    {
        _registry.Start(Next);

        Assert.StartsWith("first_day must be after 2026-01-01", Assert.Single(_registry.CorrectFirstDay(First.Start)));
    }

    [Theory]
    [InlineData(Activation.Switch)]
    [InlineData(Activation.ChangeOfHolder)]
    public void A_holder_who_left_before_a_gap_keeps_their_end(Activation activation)
    {
        _registry.End(Day("2026-01-31"));
        _registry.Start(Next with { Activation = activation });

        Assert.Contains("one holder", Assert.Single(_registry.CorrectFirstDay(Day("2026-01-31"))));
        Assert.Empty(_registry.CorrectFirstDay(Day("2026-02-01")));
        Assert.Empty(_registry.CorrectFirstDay(Next.Start));
        Assert.Equal([("2026-01-01", "2026-01-31"), ("2026-03-01", null)], Stays);
    }

    [Fact]
    public void The_SIIs_data_go_to_whoever_has_their_day()
    {
        _registry.Start(Next);
        var stamp = new Stamp(Day("2026-03-20").AtMidnight(), Rectification: false, 1);
        _registry.Hear(new TechnicalData(Example.Pod, Day("2026-03-10"), stamp) { Kw = 6 });

        _registry.CorrectFirstDay(Day("2026-04-01"));
        Assert.Equal([6m, 3m], _registry.Supplies.Select(supply => supply.TermsOn(Day("2026-03-31")).Kw));

        _registry.CorrectFirstDay(Next.Start);
        Assert.Equal(6, _registry.Supply.TermsOn(Day("2026-03-31")).Kw);
    }

    [Theory]
    [InlineData("2026-02-10")]
    [InlineData("2026-04-15")]
    public void What_the_office_typed_of_the_SIIs_data_at_activation_still_holds_from_the_first_day(string day)
    {
        _registry.Start(Next);
        _registry.SiiData(new TermsChange { From = Day("2026-03-12"), Kw = 6 });

        _registry.CorrectFirstDay(Day(day));

        Assert.Equal(6, Assert.Single(_registry.Supply.Terms).Kw);
    }

    [Fact]
    public void The_order_is_a_repeat_with_either_day()
    {
        _registry.CorrectFirstDay(Day("2026-02-01"));

        Assert.Empty(_registry.Start(First));
        Assert.Empty(_registry.Start(First with { Start = Day("2026-02-01") }));
        Assert.Equal(2, Assert.Single(_registry.Supplies).Revision);
    }

    [Fact]
    public void A_signing_for_the_day_in_another_supplys_id_is_named_by_the_next_day()
    {
        _registry.CorrectFirstDay(Day("2025-10-01"));

        Assert.Empty(_registry.Start(Next with { Start = First.Start }));

        Assert.Equal("IT999E00000001-20260102", _registry.Supply.Id.ToString());
        Assert.Equal([("2025-10-01", "2025-12-31"), ("2026-01-01", null)], Stays);
    }

    [Fact]
    public void A_voided_supply_frees_its_day_and_the_next_customer_has_nothing_of_it()
    {
        var registry = ContractRegistry.With(First with { Iban = Example.Iban });
        registry.Add(new(OneOffKind.Charge, 10, "made up", true));
        Assert.Empty(registry.Void());

        Assert.Empty(registry.Start(First with { TaxCode = Next.TaxCode }));

        var next = registry.Message;
        Assert.Equal(("IT999E00000001-20260102", First.Start), (next.Supply.Id.ToString(), next.Supply.FirstDay));
        Assert.Equal((0, "IT999E00000001-20260102"), (next.Items.Count, next.Customer.Mandate));
        Assert.Contains("one holder", Assert.Single(registry.TakeBackLatest(holder: 0)));
    }

    [Fact]
    public void The_order_of_a_voided_supply_is_signed_again_by_hand_and_never_by_a_file()
    {
        _registry.Void();

        Assert.Contains("was voided", Assert.Single(_registry.Start(First, source: "files/made-up#2")));
        Assert.Empty(_registry.Start(First));
        Assert.Empty(_registry.Start(First, source: "files/made-up#2"));
        Assert.Equal([true, false], _registry.Supplies.Select(supply => supply.Withdrawn));
    }

    [Fact]
    public void A_voiding_needs_a_reason_counts_once_and_leaves_no_day_to_correct()
    {
        Assert.Equal(["reason is blank"], _registry.Void(reason: ""));
        Assert.Empty(_registry.Void(reason: "it fell through"));
        Assert.Empty(_registry.Void(reason: "again"));

        Assert.Equal((2, "it fell through"), (_registry.Supply.Revision, _registry.Message.VoidReason));
        Assert.Equal(["the supply was voided"], _registry.CorrectFirstDay(Day("2026-02-01")));
    }

    [Fact]
    public void The_holder_whom_a_voided_supply_had_ended_runs_on_until_the_voiding_is_taken_back()
    {
        _registry.Start(Next);
        _registry.CorrectFirstDay(Day("2026-03-10"));

        _registry.Void();
        Assert.Equal([("2026-01-01", null)], Stays);

        Assert.Empty(_registry.TakeBackLatest());
        Assert.Equal([("2026-01-01", "2026-03-09"), ("2026-03-10", null)], Stays);
    }

    [Fact]
    public void An_end_that_the_office_entered_stays_when_the_next_holder_is_voided()
    {
        _registry.End(Day("2026-02-28"));
        _registry.Start(Next);

        _registry.Void();

        Assert.Equal([("2026-01-01", "2026-02-28")], Stays);
    }

    [Fact]
    public void The_earlier_holder_runs_on_only_until_a_third_comes_and_for_good_if_that_one_is_voided_too()
    {
        _registry.Start(Next);
        _registry.Start(Next with { Start = Day("2026-06-01") });

        _registry.Void(holder: 1);
        Assert.Equal([("2026-01-01", "2026-05-31"), ("2026-06-01", null)], Stays);

        _registry.Void();
        Assert.Equal([("2026-01-01", null)], Stays);
    }
}
