using Weasel.Postgresql.Tables;

namespace Billing.Platform.Storage;

/// <summary>
/// A change to what an earlier release stored. It runs once, at start, and commits with the record that it has run.
/// </summary>
/// <param name="Name">Stored, so it never changes.</param>
public sealed record Migration(string Name, Func<UnitOfWork, Task> Apply)
{
    /// <summary>
    /// Marks a stored form that earlier releases cannot read. Documents take it as they are next written.
    /// </summary>
    public static Migration NewForm(string name) => new(name, _ => Task.CompletedTask);

    internal static Table TableIn(string schema)
    {
        var table = new Table($"{schema}.migrations");
        table.AddColumn("name", "text").AsPrimaryKey();
        return table;
    }

    internal static async Task ApplyNew(UnitOfWork work, IReadOnlyList<Migration> all)
    {
        var done = await work.Query($"select name from {work.Schema}.migrations", row => row.GetString(0));
        if (done.Except(all.Select(migration => migration.Name)).FirstOrDefault() is { } unknown)
        {
            throw new InvalidOperationException(
                $"The data was last opened by a later release, which applied the migration {unknown}"
                    + ". Run that release, or restore a backup."
            );
        }

        foreach (var migration in all.Where(migration => !done.Contains(migration.Name)))
        {
            await migration.Apply(work);

            // The next may load what this one has changed.
            await work.WriteChanges();
            await work.Execute($"insert into {work.Schema}.migrations values ($1)", migration.Name);
        }
    }
}
