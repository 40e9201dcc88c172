namespace Billing.UnitTests.MoneyYear;

public class MoneyYearProperties
{
    private const string UsualSeeds = "1";

    /// <summary>Set <c>MONEY_SEEDS</c> to a seed, or to a range such as <c>1-50</c>, to live other years.</summary>
    [Fact]
    public async Task After_a_year_each_balance_is_the_banks_and_nobody_who_had_paid_was_chased()
    {
        HashSet<MoneyHappening> reached = [];
        HashSet<FileForm> forms = [];
        List<string> failures = [];
        List<string> story = [];

        foreach (var seed in Seeded.ReadSeeds("MONEY_SEEDS", UsualSeeds))
        {
            var year = new SimulatedYear(seed);
            await year.Live();
            Assert.False(year.Diary.HasPlans, $"Seed {seed} ended before all its files had come.");
            year.Office.AssertSound();

            var audit = new YearAudit(year);
            var findings = audit.ListFindings();
            failures.AddRange(findings.Select(finding => $"seed {seed}: {finding.Customer} {finding.What}"));
            if (story.Count == 0 && findings is [{ Customer: { } customer }, ..])
            {
                story = ["", $"The story of {customer}, in seed {seed}", .. audit.TellStory(customer)];
            }

            reached.UnionWith(audit.ListReached());
            forms.UnionWith(year.Post.FormsImported);
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures.Concat(story)));
        Assert.Empty(Enum.GetValues<MoneyHappening>().Except(reached));
        Assert.Empty(Enum.GetValues<FileForm>().Except(forms));
    }
}
