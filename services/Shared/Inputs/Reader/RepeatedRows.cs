namespace Billing.Inputs;

/// <summary>A file may say the same thing twice. Where it contradicts itself, neither row can be trusted.</summary>
internal static class RepeatedRows
{
    /// <summary>One row for each key. Rows that share a key and differ are all set aside.</summary>
    /// <param name="describe">What a problem calls the thing that a row is about.</param>
    public static List<Row<T>> WithoutRepeats<T, TKey>(
        this IEnumerable<Row<T>> rows,
        Func<T, TKey> key,
        Func<T, string> describe,
        ReadContext context
    )
    {
        var kept = new List<Row<T>>();
        foreach (var sameKey in rows.GroupBy(row => key(row.Value)))
        {
            if (AgreeOrSetAside([.. sameKey], value => value, describe, context))
            {
                kept.Add(sameKey.First());
            }
        }

        return kept;
    }

    /// <summary>Whether rows about the same thing have the same value. If not, they are all set aside.</summary>
    public static bool AgreeOrSetAside<T, TValue>(
        IReadOnlyList<Row<T>> rows,
        Func<T, TValue> value,
        Func<T, string> describe,
        ReadContext context
    )
    {
        var first = rows[0];
        var differing = rows.FirstOrDefault(row => !Equals(value(row.Value), value(first.Value)));
        if (differing is null)
        {
            return true;
        }

        foreach (var row in rows)
        {
            context.SetAside(
                row.Line,
                $"{describe(row.Value)} is given different values, on lines {first.Line} and {differing.Line}"
            );
        }

        return false;
    }
}
