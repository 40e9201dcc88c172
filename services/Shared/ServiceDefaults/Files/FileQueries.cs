using Billing.Platform.Storage;

namespace Billing.ServiceDefaults.Files;

/// <summary>A file's record changes only under the file's lock.</summary>
internal static class FileQueries
{
    public static Task LockFile(this UnitOfWork work, string id) => work.Lock($"file/{id}");

    /// <summary>For a file that is known to have been kept.</summary>
    public static async Task<FileRecord> LockAndLoadFile(this UnitOfWork work, string id)
    {
        await work.LockFile(id);
        return await work.Session.LoadAsync<FileRecord>(id)
            ?? throw new InvalidOperationException($"The file {id} was never kept.");
    }

    /// <summary>The files that came later under the same name with other bytes, and still count.</summary>
    public static async Task<List<FileRecord>> ListReissuesOf(this UnitOfWork work, FileRecord file)
    {
        var namesakes = await work.Session.QueryAsync<FileRecord>(
            "where data ->> 'cursor' >= ? and data ->> 'name' = ? order by data ->> 'cursor'",
            file.Cursor[..^file.Id.Length],
            file.Name
        );
        return [.. namesakes.Where(other => other is { Rows: > 0, TakenBack: null } && other.Sha256 != file.Sha256)];
    }

    /// <inheritdoc cref="LockAndLoadFile"/>
    public static Task<FileRecord> ChangeFile(this Store store, string id, Func<FileRecord, FileRecord> change) =>
        store.InTransaction(async work =>
        {
            var changed = change(await work.LockAndLoadFile(id));
            work.Session.Store(changed);
            return changed;
        });
}
