using Billing.Platform.Storage;
using Billing.Stack;
using Marten;

namespace Billing.IntegrationTests.Support;

/// <summary>A store of the test's own in a stack's database. It is dropped at the end.</summary>
internal sealed class ScratchSchema(RunningStack stack, string name, Store store) : IAsyncDisposable
{
    public string Name => name;

    public Store Store => store;

    public static async Task<ScratchSchema> Create(RunningStack stack, IClock clock, Action<StoreOptions> register)
    {
        var name = $"scratch_{Guid.NewGuid():N}"[..16];
        var store = new Store(name, stack.Database, clock, [register]);
        await store.Migrate();
        return new ScratchSchema(stack, name, store);
    }

    public async ValueTask DisposeAsync()
    {
        await store.DisposeAsync();
        await using var database = new Database(stack);
        await database.Run($"drop schema {name} cascade");
    }
}
