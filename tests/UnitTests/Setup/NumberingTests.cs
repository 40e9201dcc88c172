using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Matching;
using Billing.Invoicing.Reports.Verifying;
using Billing.Invoicing.Setup;

namespace Billing.UnitTests.Setup;

public sealed class NumberingTests
{
    private const string Today = "2026-03-10";

    private readonly List<NumberingChanged> _changes = [];
    private BillCounter _counter = new(BillCounter.Key, Day("2025-12-10"), 40);

    [Fact]
    public void Bills_follow_on_from_the_chosen_number_and_a_new_year_starts_at_1_in_the_same_series()
    {
        Assert.Empty(Choose(" ee", 4711));

        Assert.Equal(["2026-004711-EE", "2026-004712-EE", "2027-000001-EE"], [Issue(), Issue(), Issue("2027-01-10")]);
    }

    [Fact]
    public void A_wrong_move_can_be_put_right_until_a_bill_takes_it()
    {
        Issue();
        Choose(next: 50_000);
        Assert.Empty(Choose(next: 500));
        Assert.Equal("2026-000500", Issue());

        Assert.Equal(["next must be above 500, the last that was given this year"], Choose(next: 500));
    }

    [Fact]
    public void A_change_of_series_keeps_the_counter_so_no_number_comes_twice()
    {
        Choose(next: 7);
        Choose("A");
        var first = Issue();
        Choose("");

        Assert.Equal(["2026-000007-A", "2026-000008"], [first, Issue()]);
    }

    [Fact]
    public void A_repeat_changes_nothing()
    {
        Choose("EE", 9);
        Choose("EE", 9);

        Assert.Single(_changes);
    }

    [Theory]
    [InlineData("A/B", 5, "series must be")]
    [InlineData("E1", 5, "series must be")]
    [InlineData("ENERGY", 5, "series must be")]
    [InlineData("È", 5, "series must be")]
    [InlineData("E", 0, "next must be")]
    [InlineData("E", 100_000_000, "next must be")]
    public void A_bad_choice_is_refused(string series, int next, string cause) =>
        Assert.StartsWith(cause, Assert.Single(Choose(series, next)));

    [Fact]
    public void The_longest_number_fits_FatturaPA_and_is_found_in_a_transfers_text()
    {
        Choose("ABCDE", 99_999_999);
        Issue();

        var number = Issue();

        Assert.Equal(20, number.Length);
        Assert.Equal("2026-100000000", Bill.IdOf(number));
        Assert.Equal("2026-100000000", BillNumbers.Find($"Bolletta {number}", 2026)[0].BillId);
    }

    [Fact]
    public void Verifying_expects_a_gap_only_where_a_move_took_effect()
    {
        Choose(next: 10);
        Issue();
        Choose(next: 90);
        Choose(next: 20);

        var sequence = new NumberSequence(_changes);

        Assert.Null(sequence.FindPreviousId("2026-000000010"));
        Assert.Equal("2026-000000010", sequence.FindPreviousId("2026-000000020"));
        Assert.Equal("2026-000000089", sequence.FindPreviousId("2026-000000090"));
        Assert.Equal("2027-000000009", sequence.FindPreviousId("2027-000000010"));
    }

    private IReadOnlyList<string> Choose(string? series = null, int? next = null)
    {
        var choice = NumberingChoice.Decide(_counter, new ChangeNumbering("made up", series, next), Day(Today));
        if (choice.Changed is { } changed)
        {
            _changes.Add(changed);
            _counter = _counter.Apply(changed);
        }

        return choice.Refusals;
    }

    private string Issue(string day = Today)
    {
        _counter = _counter.Next(Day(day));
        return _counter.Number;
    }
}
