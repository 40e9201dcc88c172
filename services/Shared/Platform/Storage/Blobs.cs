using System.Security.Cryptography;

namespace Billing.Platform.Storage;

/// <summary>Bytes that never change, stored under their hash. A service has them if it imports files.</summary>
public static class Blobs
{
    public static string HashOf(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    /// <returns>Their hash.</returns>
    public static async Task<string> StoreBlob(this UnitOfWork work, byte[] content)
    {
        var sha256 = HashOf(content);
        await Insert(work, [sha256], [content]);
        return sha256;
    }

    public static Task StoreBlobs(this UnitOfWork work, byte[][] contents) =>
        Insert(work, Array.ConvertAll(contents, HashOf), contents);

    public static async Task<byte[]> LoadBlob(this Store store, string sha256)
    {
        await using var command = store.Database.CreateCommand(
            $"select content from {store.Schema}.originals where sha256 = $1"
        );
        command.Parameters.AddWithValue(sha256);
        return await command.ExecuteScalarAsync() as byte[]
            ?? throw new InvalidOperationException($"No blob is stored under {sha256}.");
    }

    private static Task<int> Insert(UnitOfWork work, string[] hashes, byte[][] contents) =>
        work.Execute(
            $"insert into {work.Schema}.originals select * from unnest($1, $2) on conflict do nothing",
            hashes,
            contents
        );
}
