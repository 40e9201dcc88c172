using Billing.Stack;

namespace Billing.IntegrationTests.Support;

/// <summary>Damages some of invoicing's stored documents, and mends them when asked or disposed.</summary>
internal sealed class PlantedFaults(RunningStack stack) : IAsyncDisposable
{
    private readonly Database _database = new(stack);
    private readonly Stack<string> _repairs = [];

    /// <summary>Puts a number where a field should be, in the documents that meet a condition in SQL.</summary>
    public Task MakeUnreadable(string document, string field, string condition)
    {
        var damaged = $"data || jsonb_build_object('{field}', 7, 'kept', data -> '{field}')";
        var mended = $"(data - 'kept') || jsonb_build_object('{field}', data -> 'kept')";
        return Plant(
            $"update {TableOf(document)} set data = {damaged} where {condition}",
            $"update {TableOf(document)} set data = {mended} where {condition}"
        );
    }

    public Task RefuseWrites(string document, string condition)
    {
        var name = $"fault_{_repairs.Count}";
        return Plant(
            $"alter table {TableOf(document)} add constraint {name} check (not ({condition})) not valid",
            $"alter table {TableOf(document)} drop constraint {name}"
        );
    }

    public async Task Plant(string damage, string repair)
    {
        await _database.Run(damage);
        _repairs.Push(repair);
    }

    public async Task Mend()
    {
        while (_repairs.TryPop(out var repair))
        {
            await _database.Run(repair);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Mend();
        await _database.DisposeAsync();
    }

    private static string TableOf(string document) => $"invoicing.mt_doc_{document}";
}
