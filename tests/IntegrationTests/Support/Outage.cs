using Billing.Stack;
using Billing.Stack.Processes;

namespace Billing.IntegrationTests.Support;

/// <summary>
/// Keeps one of a stack's own processes down until disposal, by freezing its successor as that starts.
/// </summary>
internal sealed class Outage(int frozen) : IDisposable
{
    private const Signal Continue = (Signal)18;
    private const Signal Freeze = (Signal)19;

    public static async Task<Outage> Of(RunningStack stack, string name)
    {
        var successor = await Kill(stack, name);
        Signals.Send(successor, Freeze);
        return new Outage(successor);
    }

    /// <summary>As kill -9.</summary>
    /// <returns>The id of the process that the stack starts in its place.</returns>
    public static async Task<int> Kill(RunningStack stack, string name)
    {
        var (victim, successor) = (Assert.NotNull(stack.ProcessIdOf(name)), 0);
        Signals.Send(victim, Signal.Kill);
        await Until(() => (successor = stack.ProcessIdOf(name) ?? victim) != victim);
        return successor;
    }

    public void Dispose() => Signals.Send(frozen, Continue);
}
