using Billing.Cli.Replaying;
using Billing.Cli.Simulation.Drills;
using Billing.Stack;

namespace Billing.IntegrationTests;

public sealed class DrillTests : IDisposable
{
    private readonly ScratchFolder _output = new();

    /// <summary>
    /// The case's right answers stand in for an undisturbed replay. Its plans pass their year's end, and its numbers
    /// New Year.
    /// </summary>
    [Fact]
    public async Task With_two_copies_disorder_and_every_process_killed_the_bills_are_the_right_ones()
    {
        var folder = ExpectedBills.FolderOf("rata-fissa");

        var trial = await DrillReplay.Perform(
            ReplayFolder.Open(folder),
            new Disturbance(Seed: 1, Copies: 2, Kills: 1, Disorder: true),
            _output.Path,
            withDocuments: false,
            TextWriter.Null,
            Cancel
        );

        ExpectedBills.AssertEqual(
            folder,
            [.. File.ReadLines(Path.Combine(_output.Path, "bills.jsonl")).Select(line => JsonNode.Parse(line)!)]
        );
        Assert.Empty(trial.Faults);
        Assert.Equal(
            App.Services.SelectMany(name => new[] { name, $"{name}-2" })
                .Concat(["Gateway", "PostgreSQL", "RabbitMQ"])
                .Order(),
            trial.Killed.Order()
        );
        Assert.All(trial.Killed, name =>
            Assert.Contains(
                "died: exit status 137",
                File.ReadAllText(Path.Combine(_output.Path, "logs", $"{name}.log"))
            )
        );
        Assert.Equal(trial.Handled, trial.Deliveries!.Repeated);
    }

    public void Dispose() => _output.Dispose();
}
