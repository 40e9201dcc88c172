namespace Billing.Platform.Storage;

/// <summary>One key of a batch that fails even when it is taken alone.</summary>
public sealed record FailedKey(string Key, Exception Failure);

/// <param name="State">As the parts that succeeded have left it.</param>
public sealed record IsolatedOutcome<TState>(TState State, IReadOnlyList<FailedKey> Failed);

/// <summary>Does some of a batch's work. It may be called again with fewer keys, so it must load all it uses.</summary>
/// <param name="part">What it writes and publishes here is kept only if all of that succeeds.</param>
/// <param name="state">What the earlier parts came to. Give back a new value, and leave this one unchanged.</param>
public delegate Task<TState> BatchStep<TState>(UnitOfWork part, IReadOnlyList<string> keys, TState state);

/// <summary>
/// Keeps one bad item from failing its batch. The batch is tried whole, which costs one savepoint. Only after a fault
/// is it halved, again and again, until each key has succeeded or has failed alone. An outage is thrown.
/// </summary>
public static class Isolation
{
    /// <summary>The keys are taken in their order, and all in the caller's transaction.</summary>
    public static async Task<IsolatedOutcome<TState>> Isolate<TState>(
        this UnitOfWork work,
        IReadOnlyList<string> keys,
        TState state,
        BatchStep<TState> step
    )
    {
        List<FailedKey> failed = [];
        if (keys.Count > 0)
        {
            await TryOrHalve([.. keys]);
        }

        return new IsolatedOutcome<TState>(state, failed);

        async Task TryOrHalve(string[] some)
        {
            var next = state;
            var failure = await work.TryInSavepoint(async part => next = await step(part, some, state));
            if (failure is null)
            {
                state = next;
            }
            else if (some is [var only])
            {
                failed.Add(new FailedKey(only, failure));
            }
            else
            {
                await TryOrHalve(some[..(some.Length / 2)]);
                await TryOrHalve(some[(some.Length / 2)..]);
            }
        }
    }

    /// <summary>For a step whose parts hand nothing on to each other.</summary>
    public static async Task<IReadOnlyList<FailedKey>> Isolate(
        this UnitOfWork work,
        IReadOnlyList<string> keys,
        Func<UnitOfWork, IReadOnlyList<string>, Task> step
    )
    {
        var outcome = await work.Isolate(keys, state: true, async (part, some, state) =>
        {
            await step(part, some);
            return state;
        });
        return outcome.Failed;
    }
}
