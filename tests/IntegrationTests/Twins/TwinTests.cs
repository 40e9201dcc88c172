namespace Billing.IntegrationTests.Twins;

/// <summary>Every mistake can be put right: once it is undone, a supply is billed as its untouched twin is.</summary>
public sealed class TwinTests(TwinScenario scenario) : IClassFixture<TwinScenario>
{
    public static TheoryData<string> SlipsUndoneAtOnce => NamesOf(Undone.AtOnce);

    public static TheoryData<string> SlipsUndoneAfterABill => NamesOf(Undone.AfterABill);

    [Theory]
    [MemberData(nameof(SlipsUndoneAtOnce))]
    public void A_slip_that_is_undone_at_once_shows_on_no_later_bill(string slip)
    {
        var (pair, slipped, untouched) = Find(slip, Undone.AtOnce);
        var nextRun = Twin.Day(pair.Slip.Early ? 1 : 3, TwinScenario.RunDay);

        AssertSameBills(untouched, slipped, nextRun);
        Assert.Equal(
            untouched.IssuedFrom(nextRun).Select(bill => bill.Number("due")),
            slipped.IssuedFrom(nextRun).Select(bill => bill.Number("due"))
        );
        Assert.Equal(untouched.Balance, slipped.Balance);
    }

    [Theory]
    [MemberData(nameof(SlipsUndoneAfterABill))]
    public void A_slip_that_is_undone_after_a_bill_ends_with_the_twins_balance_and_next_bill(string slip)
    {
        var (_, slipped, untouched) = Find(slip, Undone.AfterABill);

        AssertSameBills(untouched, slipped, Twin.Day(TwinScenario.LastMonth, 1));
        Assert.True(
            untouched.Balance == slipped.Balance || untouched.UnroundedBalance == slipped.UnroundedBalance,
            $"The balance is {slipped.Balance}, and the twin's {untouched.Balance}. The bills:\n"
                + string.Join('\n', slipped.Bills.Select(Books.DescribeCharges))
        );
    }

    [Fact]
    public async Task Verifying_finds_nothing_after_all_the_slips() =>
        Assert.DoesNotContain("Not judged", await Audit.Of(scenario.Api, status: 0));

    [Fact]
    public async Task Every_action_of_the_API_has_a_slip_or_a_reason_for_having_none()
    {
        var paths = (await scenario.Api.Get("openapi.json")).Field("paths").AsObject();
        var actions = paths.Where(path => path.Value?["post"] is not null).Select(path => path.Key).ToList();
        var slipped = scenario.Pairs.SelectMany(pair => pair.SlipPaths).Select(path => FindRoute(actions, path));
        var excused = TwinScenario.Subjects.SelectMany(subject => subject.NothingToUndo).Select(line => line.Route);

        var lacking = actions.Except(slipped).Except(excused).ToList();
        Assert.True(lacking.Count == 0, $"No slip calls:\n{string.Join('\n', lacking)}");
        Assert.Empty(excused.Except(actions));
    }

    /// <summary>Of the routes that fit, the one with the fewest parameters wins.</summary>
    private static string? FindRoute(List<string> routes, string path)
    {
        var segments = $"/api/{path.Split('?')[0]}".Split('/');
        return routes.Where(route => Fits(route.Split('/'))).MinBy(route => route.Count(letter => letter == '{'));

        bool Fits(string[] template) =>
            template.Length == segments.Length
            && template.Zip(segments).All(part => part.First.StartsWith('{') || part.First == part.Second);
    }

    private static TheoryData<string> NamesOf(Undone undone) =>
        [.. TwinScenario.Cases.Where(row => row.Undone == undone).Select(row => row.Slip.Name)];

    private static void AssertSameBills(Books untouched, Books slipped, LocalDate from)
    {
        var expected = untouched.IssuedFrom(from).ConvertAll(Books.DescribeCharges);
        var actual = slipped.IssuedFrom(from).ConvertAll(Books.DescribeCharges);
        Assert.True(
            expected.SequenceEqual(actual),
            $"The twin got:\n{string.Join('\n', expected)}\nThe supply got:\n{string.Join('\n', actual)}"
        );
    }

    private Ending Find(string slip, Undone undone)
    {
        var pair = scenario.Pairs.Single(pair => pair.Slip.Name == slip && pair.Undone == undone);
        pair.ThrowIfFailed();
        var untouched = scenario.BooksOf(pair.Untouched);
        Assert.NotEmpty(untouched.Bills);
        return new Ending(pair, scenario.BooksOf(pair.Slipped), untouched);
    }

    private sealed record Ending(TwinPair Pair, Books Slipped, Books Untouched);
}
