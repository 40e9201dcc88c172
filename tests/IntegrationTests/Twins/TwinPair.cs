using System.Runtime.ExceptionServices;
using Billing.Cli.Api;

namespace Billing.IntegrationTests.Twins;

/// <summary>
/// Two supplies that are alike, of which one suffers a slip. A step that fails ends this pair's part in the scenario,
/// and its test reports that.
/// </summary>
internal sealed class TwinPair
{
    private ExceptionDispatchInfo? _failure;
    private string? _beforeSlip;

    public TwinPair(Slip slip, Undone undone, ApiClient api, int index)
    {
        Slip = slip;
        Undone = undone;
        Slipped = new Twin(api, (2 * index) + 1, slip.Order);
        Untouched = new Twin(api, (2 * index) + 2, order =>
        {
            var same = slip.Order(order);
            return same with { Offer = slip.UntouchedOffer ?? same.Offer };
        });
    }

    public Slip Slip { get; }

    public Undone Undone { get; }

    public Twin Slipped { get; }

    public Twin Untouched { get; }

    public IEnumerable<Twin> Both => [Slipped, Untouched];

    /// <summary>The paths that the slip itself posted to.</summary>
    public List<string> SlipPaths { get; private set; } = [];

    public async Task Try(Func<TwinPair, Task> step)
    {
        try
        {
            if (_failure is null)
            {
                await step(this);
            }
        }
        catch (Exception failure)
        {
            _failure = ExceptionDispatchInfo.Capture(failure);
        }
    }

    public void ThrowIfFailed() => _failure?.Throw();

    public async Task Prepare()
    {
        foreach (var twin in Both)
        {
            await twin.Act(Slip.Prepare);
        }
    }

    public async Task LookBeforeSlip() => _beforeSlip = await Look();

    public async Task MakeSlip() => SlipPaths = await Slipped.Act(Slip.Do);

    public async Task AssertChanged() =>
        Assert.False(await Look() == _beforeSlip, $"The slip changed nothing: {_beforeSlip}");

    public Task Undo() => Slipped.Act(Slip.Undo);

    public async Task AssertRestored()
    {
        if (Slip.Shows is not null)
        {
            Assert.Equal(_beforeSlip, await Look());
        }
    }

    private async Task<string?> Look()
    {
        if (Slip.Shows is { } show)
        {
            return await show(Slipped);
        }

        var balance = (await Slipped.Get($"supplies/{Slipped.Id}/statement")).Number("balance");
        var next = (await Slipped.Get($"supplies/{Slipped.Id}/preview"))["bill"];
        return $"balance {balance}, due {next?["due"]}, {Books.DescribeCharges(next)}";
    }
}
