using Npgsql;
using NpgsqlTypes;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// What the database can take with no product in the way: a binary COPY of 1 KB jsonb rows into a logged table with a
/// primary key.
/// </summary>
internal static class CopyBaseline
{
    private const int Rows = 50_000;

    /// <returns>The median of three.</returns>
    public static async Task<double> RowsPerSecond(string database, CancellationToken stop)
    {
        var random = new Random(1);
        List<string> documents =
        [
            .. Enumerable
                .Range(0, 1000)
                .Select(_ =>
                    $"{{{string.Join(',', Enumerable.Range(10, 32).Select(n => $"\"field_{n}\":{Value(n)}"))}}}"
                ),
        ];
        await using var source = NpgsqlDataSource.Create(database);
        await using var connection = await source.OpenConnectionAsync(stop);
        List<double> seconds = [];
        while (seconds.Count < 3)
        {
            await Execute("create table baseline (id integer primary key, data jsonb not null)");
            seconds.Add(await Timing.Seconds(Copy));
            await Execute("drop table baseline");
        }

        return Math.Round(Rows / seconds.Order().ElementAt(1));

        string Value(int field) =>
            field % 2 == 0
                ? $"{random.Next(100_000, 999_999)}.{random.Next(10, 99)}"
                : $"\"{random.GetHexString(29)}\"";

        async Task Copy()
        {
            await using var import = await connection.BeginBinaryImportAsync(
                "copy baseline from stdin (format binary)",
                stop
            );
            for (var row = 0; row < Rows; row++)
            {
                await import.StartRowAsync(stop);
                await import.WriteAsync(row, NpgsqlDbType.Integer, stop);
                await import.WriteAsync(documents[row % documents.Count], NpgsqlDbType.Jsonb, stop);
            }

            await import.CompleteAsync(stop);
        }

        async Task Execute(string sql)
        {
            await using var command = new NpgsqlCommand(sql, connection);
            await command.ExecuteNonQueryAsync(stop);
        }
    }
}
