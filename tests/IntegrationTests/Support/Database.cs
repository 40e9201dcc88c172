using Billing.Stack;
using Npgsql;

namespace Billing.IntegrationTests.Support;

/// <summary>Reaches into a stack's database, to cause faults that the API cannot.</summary>
internal sealed class Database(RunningStack stack) : IAsyncDisposable
{
    private readonly NpgsqlConnection _connection = new($"{stack.Database};Pooling=false;Command Timeout=0");

    public async Task<object?> Run(string sql)
    {
        await (
            _connection.State == System.Data.ConnectionState.Closed ? _connection.OpenAsync(Cancel) : Task.CompletedTask
        );
        await using var command = new NpgsqlCommand(sql, _connection);
        return await command.ExecuteScalarAsync(Cancel);
    }

    /// <summary>
    /// Does something, and returns once a transaction that it led to is stuck at writing the table. It stays stuck
    /// until disposal.
    /// </summary>
    public async Task Stall(string table, Func<Task> cause)
    {
        await Run($"begin; lock table {table} in share mode");
        await cause();
        await Until(async () =>
            await Run($"select exists (select from pg_locks where not granted and relation = '{table}'::regclass)")
                is true
        );
    }

    public ValueTask DisposeAsync() => _connection.DisposeAsync();
}
