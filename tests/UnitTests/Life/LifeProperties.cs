namespace Billing.UnitTests.Life;

public class LifeProperties
{
    private const string UsualSeeds = "1-40";

    /// <summary>Set <c>LIFE_SEEDS</c> to one seed, or to a range such as <c>1-500</c>, to live other stories.</summary>
    [Fact]
    public void Whatever_befalls_a_pod_no_run_fails_and_its_true_kwh_are_billed_once_at_a_fresh_rating()
    {
        var seeds = Seeded.ReadSeeds("LIFE_SEEDS", UsualSeeds);
        HashSet<Happening> reached = [];
        HashSet<string> products = [];
        List<Failure> failures = [];

        foreach (var seed in seeds)
        {
            var story = new PodStory(seed);
            if (Record.Exception(() => LiveAndAudit(story)) is { } fault)
            {
                failures.Add(new Failure(seed, fault, story.ToString()));
            }

            reached.UnionWith(story.Reached);
            products.UnionWith(story.Supplies.Select(supply => $"{supply.Order.Offer} {supply.Order.Option}"));
        }

        if (failures.Count > 0)
        {
            Assert.Fail(Report(failures));
        }

        // One story alone is lived to be read, and cannot have everything.
        if (seeds.Count > 1)
        {
            Assert.Empty(Enum.GetValues<Happening>().Except(reached));
            Assert.Equal(
                [
                    "enostra-pertinenze Variable",
                    "estia-lavoro Variable",
                    "metanosud-placet Variable",
                    "polis-dodeka Instalment",
                    "poste-luce Instalment",
                    "poste-luce Variable",
                ],
                products.Order(StringComparer.Ordinal)
            );
        }
    }

    private static void LiveAndAudit(PodStory story)
    {
        story.Live();
        foreach (var supply in story.Supplies)
        {
            new LifeAudit(story, supply).Check();
        }
    }

    /// <summary>A line for each failure, and the whole story of the shortest.</summary>
    private static string Report(List<Failure> failures)
    {
        var causes = failures.Select(failure =>
            $"seed {failure.Seed}: {failure.Fault.Message.ReplaceLineEndings(" ")}"
        );
        var shortest = failures.OrderBy(failure => failure.Story.Length).First();
        return string.Join('\n', [.. causes, "", $"Seed {shortest.Seed}", shortest.Story, shortest.Fault.ToString()]);
    }

    private sealed record Failure(int Seed, Exception Fault, string Story);
}
