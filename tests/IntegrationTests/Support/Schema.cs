using System.Runtime.CompilerServices;
using Billing.Stack;
using Billing.Stack.Backups;

namespace Billing.IntegrationTests.Support;

/// <summary>A database's columns, indexes, constraints, functions and migrations, one to a line.</summary>
internal static class Schema
{
    private const string Rewrite = "WRITE_SCHEMA";

    private static readonly string Query = $"""
        with own as (select oid, nspname from pg_namespace where nspname in ({string.Join(
            ", ",
            DatabaseSnapshot.Schemas.Select(schema => $"'{schema}'")
        )}))
        select string_agg(line, E'\n' order by line collate "C") from (
            select format('%s.%s column %s %s', nspname, relname, attname, format_type(atttypid, atttypmod))
                || case when attnotnull then ' not null' else '' end || coalesce(' default ' || regexp_replace(pg_get_expr(adbin, adrelid), '^''.*''::timestamp.*', 'the time of creation'), '')
            from own join pg_class as c on relnamespace = own.oid join pg_attribute on attrelid = c.oid left join pg_attrdef on (adrelid, adnum) = (attrelid, attnum)
            where relkind in ('r', 'p', 'v', 'm') and attnum > 0 and not attisdropped
            union all select format('%s.%s index %s', schemaname, tablename, regexp_replace(indexdef, '^CREATE (UNIQUE )?INDEX (\S+) ON \S+', '\1\2')) from pg_indexes join own on nspname = schemaname
            union all select format('%s constraint %s', conrelid::regclass, pg_get_constraintdef(c.oid)) from pg_constraint as c join own on connamespace = own.oid where contype in ('f', 'c')
            union all select format('%s sequence %s', nspname, relname) from pg_class join own on relnamespace = own.oid where relkind = 'S'
            union all select format('%s function %s(%s)', nspname, proname, oidvectortypes(proargtypes)) from pg_proc join own on pronamespace = own.oid
            {string.Concat(
            DatabaseSnapshot.Schemas.Select(schema =>
                $" union all select '{schema} migration ' || name from {schema}.migrations"
            )
        )}
        ) as each (line)
        """;

    /// <param name="isNew">
    /// Whether the database began with today's code. Only such a one may rewrite the description.
    /// </param>
    public static async Task AssertAsDescribed(RunningStack stack, bool isNew)
    {
        await using var database = new Database(stack);
        var lines = ((string)(await database.Run(Query))!).Split('\n');
        if (isNew && Environment.GetEnvironmentVariable(Rewrite) == "1")
        {
            await File.WriteAllLinesAsync(Description(), lines, Cancel);
        }

        var described = await File.ReadAllLinesAsync(Description(), Cancel);
        List<string> changes =
        [
            .. described.Except(lines).Select(line => $"- {line}"),
            .. lines.Except(described).Select(line => $"+ {line}"),
        ];
        Assert.True(
            changes.Count == 0,
            $"The schema is not that of tests/Fixtures/schema.txt. See \"Add a stored field or an index\" in docs/development.md.\n{string.Join('\n', changes)}"
        );
    }

    private static string Description([CallerFilePath] string here = "") =>
        Path.GetFullPath(Path.Combine(here, "../../../Fixtures/schema.txt"));
}
