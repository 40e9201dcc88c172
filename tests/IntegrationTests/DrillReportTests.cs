using Billing.Cli.Simulation.Drills;
using Billing.Platform.Messaging;

namespace Billing.IntegrationTests;

/// <summary>The drill's comparison, on made-up outcomes. It needs no server.</summary>
public sealed class DrillReportTests
{
    private const string Right = """
        {
          "bills": [
            {"number":"2025-000001","total":48.40,"offer":{"version":1},"months":[{"month":"2025-11","version":1}],"recalculated":[]},
            {"number":"2026-000001","total":51.00,"months":[],"recalculated":[]},
            {"number":"2026-000002","total":52.00,"months":[],"recalculated":[]}
          ],
          "plan": {"years":[{"state":"settled","history":["opened","settled"]}]},
          "statement": {"balance":0.00}
        }
        """;

    [Theory]
    [InlineData("48.40", "48.41", "bill 2025-000001: total is 48.41, not 48.40")]
    [InlineData("""{"version":1}""", """{"version":2}""", "bill 2025-000001: offer.version is 2, not 1")]
    [InlineData("2026-000002", "2026-000003", "the number 2026-000002 is skipped")]
    [InlineData("2026-000002", "2026-000003", "bill 2026-000003 should not exist")]
    [InlineData("2026-000002", "2026-000001", "the number 2026-000001 is given 2 times")]
    [InlineData("2026-000002", "2026-000001", "bill 2026-000002 is missing")]
    [InlineData(
        "\"state\":\"settled\"",
        "\"state\":\"running\"",
        "plan of A: years[0].state is \"running\", not \"settled\""
    )]
    [InlineData(",\"settled\"]", "]", "plan of A: years[0].history[1] is absent, not \"settled\"")]
    [InlineData(
        ",\"settled\"]",
        ",\"settled\",\"settled\"]",
        "plan of A: years[0].history[2] is \"settled\", not absent"
    )]
    [InlineData(":0.00", ":-52.00", "statement of A: balance is -52.00, not 0.00")]
    public void A_difference_is_named_and_fails_the_drill(string right, string wrong, string named) =>
        AssertReports(TrialOf(Right.Replace(right, wrong)), 1, named);

    [Fact]
    public void A_month_that_took_more_ratings_to_reach_the_same_amounts_passes() =>
        AssertReports(TrialOf(Right.Replace("11\",\"version\":1", "11\",\"version\":2")), 0, "Passed");

    [Theory]
    [InlineData(10, 3, 0, "10 handled, 10 delivered at least twice, 3 overtaken")]
    [InlineData(9, 3, 1, "10 messages were handled, and 9 were delivered twice")]
    [InlineData(10, 0, 1, "no message was delivered out of order")]
    public void Disorder_must_be_seen_to_have_happened(int repeated, int overtaken, int status, string named) =>
        AssertReports(TrialOf(Right) with { Deliveries = new DrillDeliveries(10, repeated, overtaken) }, status, named);

    private static void AssertReports(DrillReplay troubled, int status, string named)
    {
        using var report = new StringWriter();
        Assert.Equal(status, DrillCommand.Report(Disturbance.None, TrialOf(Right), troubled, report));
        Assert.Contains(named, report.ToString());
    }

    private static DrillReplay TrialOf(string json)
    {
        var (given, outcome) = (JsonNode.Parse(json)!, new ReplayOutcome());
        given.Items("bills").ForEach(outcome.AddBill);
        outcome.AddSupply("A", given.Field("plan"), given.Field("statement"));
        return new DrillReplay(outcome, [], Handled: 10, null, TimeSpan.Zero);
    }
}
