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
    private const int DistinctDocuments = 1000;
    private const int Repeats = 3;

    /// <returns>The median of three.</returns>
    public static async Task<double> RowsPerSecond(string database, CancellationToken stop)
    {
        var random = new Random(1);
        var documents = Enumerable.Range(0, DistinctDocuments).Select(_ => DrawDocument(random)).ToList();
        await using var source = NpgsqlDataSource.Create(database);
        await using var connection = await source.OpenConnectionAsync(stop);
        List<double> seconds = [];
        while (seconds.Count < Repeats)
        {
            await Execute(connection, "create table baseline (id integer primary key, data jsonb not null)", stop);
            seconds.Add(await Timing.Seconds(() => Copy(connection, documents, stop)));
            await Execute(connection, "drop table baseline", stop);
        }

        return Math.Round(Rows / seconds.Order().ElementAt(Repeats / 2));
    }

    /// <summary>Its fields are amounts and texts in turn.</summary>
    private static string DrawDocument(Random random)
    {
        var fields = Enumerable.Range(10, 32).Select(field => $"\"field_{field}\":{DrawValue(field)}");
        return $"{{{string.Join(',', fields)}}}";

        string DrawValue(int field) =>
            field % 2 == 0
                ? $"{random.Next(100_000, 999_999)}.{random.Next(10, 99)}"
                : $"\"{random.GetHexString(29)}\"";
    }

    private static async Task Copy(NpgsqlConnection connection, List<string> documents, CancellationToken stop)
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

    private static async Task Execute(NpgsqlConnection connection, string sql, CancellationToken stop)
    {
        await using var command = new NpgsqlCommand(sql, connection);
        await command.ExecuteNonQueryAsync(stop);
    }
}
