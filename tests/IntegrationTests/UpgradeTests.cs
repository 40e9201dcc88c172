namespace Billing.IntegrationTests;

/// <summary>
/// Upgrading, verifying and backing up share one stack. A test mends what it damages, and only the backup's bills
/// anything.
/// </summary>
[CollectionDefinition(nameof(ReleasedSystem))]
public sealed class OnReleasedData : ICollectionFixture<ReleasedSystem>;

[Collection(nameof(ReleasedSystem))]
public sealed class UpgradeTests(ReleasedSystem system)
{
    [Fact]
    public Task The_released_database_gets_the_same_schema_as_a_new_one() =>
        Schema.AssertAsDescribed(system.Running, isNew: false);

    [Fact]
    public Task The_released_database_verifies() => Audit.AssertClean(system.Api);

    [Fact]
    public Task The_released_database_shows_its_customers() => MigratedCustomers.AssertShown(system.Api);

    [Fact]
    public async Task Old_supplies_with_one_code_under_several_names_keep_their_names_and_are_in_doubt()
    {
        var sharing = (await system.Api.Get("supplies?customer=TSTAAB50A01H501E")).Items();
        var inDoubt = (await system.Api.Get("customers/supplies-in-doubt")).Items();

        var holders = sharing.ConvertAll(supply => supply.Field("customer"));
        Assert.Single(holders.DistinctBy(holder => holder.Text("id")));
        Assert.True(holders.DistinctBy(holder => holder.Text("name")).Count() > 1);
        Assert.NotEmpty(inDoubt);
        Assert.Equal(
            sharing.Where(supply => supply.Flag("in_doubt")).Select(supply => supply.Text("id")),
            inDoubt.Select(doubt => doubt.Text("supply"))
        );
    }

    [Fact]
    public async Task Migrations_bring_old_supplies_into_the_search_and_mark_an_old_returned_debit()
    {
        Assert.Contains(
            "IT999E00000008",
            Assert.Single((await system.Api.Get("search?q=officina")).Items()).Text("id")
        );
        Assert.Contains(
            "IT999E00000006",
            Assert.Single((await system.Api.Get("debts?returned=true")).Items()).Text("supply")
        );
    }

    [Fact]
    public async Task The_transfer_that_was_unmatched_waits_under_the_same_id()
    {
        var unmatched = Assert.Single((await system.Api.Get("payments?unmatched=true")).Items());
        var movement = (await system.Api.Get($"movements/{unmatched["id"]}")).Field("movement");

        Assert.Equal(("9ef3791e46cf5fe72820", 33m), (unmatched.Text("id"), unmatched.Number("amount")));
        Assert.Equal(("waiting", 33m), (movement.Text("status"), movement.Number("waiting")));
    }

    [Fact]
    public async Task The_readings_that_the_release_left_in_an_outbox_are_rated()
    {
        var month = await system.Api.Get("supplies/IT999E00000001-20250901/months/2026-09");

        Assert.Contains(month.Everywhere("cost"), cost => cost.Number("kwh") > 0 && cost.Number("estimated_kwh") == 0);
    }
}
