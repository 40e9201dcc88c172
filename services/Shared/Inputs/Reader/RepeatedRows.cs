namespace Billing.Inputs;

/// <summary>A file may say the same thing twice. Where it contradicts itself, neither row can be trusted.</summary>
internal static class RepeatedRows
{
    /// <summary>One row for each key. Rows that share a key and differ are all set aside.</summary>
    public static List<Row<T>> OnceEach<T, TKey>(
        this IEnumerable<Row<T>> rows,
        Func<T, TKey> key,
        Func<T, string> name,
        ReadContext intake
    ) =>
        [
            .. rows.GroupBy(row => key(row.Value))
                .Where(same => Agree([.. same], value => value, name, intake))
                .Select(same => same.First()),
        ];

    /// <summary>Whether rows about the same thing have the same value. If not, they are all set aside.</summary>
    public static bool Agree<T, TValue>(
        IReadOnlyList<Row<T>> rows,
        Func<T, TValue> value,
        Func<T, string> name,
        ReadContext intake
    )
    {
        var first = rows[0];
        if (rows.FirstOrDefault(row => !Equals(value(row.Value), value(first.Value))) is not { } other)
        {
            return true;
        }

        foreach (var row in rows)
        {
            intake.SetAside(
                row.Line,
                $"{name(row.Value)} is given different values, on lines {first.Line} and {other.Line}"
            );
        }

        return false;
    }
}
