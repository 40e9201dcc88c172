namespace Billing.Inputs.Rates;

/// <summary>Two rows of a table may speak of the same charge on the same days.</summary>
internal static class OverlappingRows
{
    /// <summary>
    /// Overlapping rows that agree are cut so that each day is said once. Those that do not are all set aside.
    /// </summary>
    public static List<Row<TResult>> WithoutOverlaps<T, TResult>(
        this List<Row<ChargeEntry<T>>> rows,
        Func<ChargeEntry<T>, TResult> toResult,
        ReadContext context
    )
    {
        var kept = new List<Row<ChargeEntry<T>>>();
        var rowsByCharge = rows.GroupBy(row => row.Value.Charge with { Days = default });
        foreach (var chain in rowsByCharge.SelectMany(SplitIntoChains))
        {
            if (RepeatedRows.AgreeOrSetAside(chain, entry => entry.Value, entry => entry.Charge.ToString(), context))
            {
                kept.AddRange(CutRepeatedDays(chain));
            }
        }

        return [.. kept.OrderBy(row => row.Line).Select(row => new Row<TResult>(row.Line, toResult(row.Value)))];
    }

    /// <summary>A chain is a run of rows, by first day, in which each overlaps one before it.</summary>
    private static List<List<Row<ChargeEntry<T>>>> SplitIntoChains<T>(IEnumerable<Row<ChargeEntry<T>>> rows)
    {
        List<List<Row<ChargeEntry<T>>>> chains = [];
        var lastDayCovered = LocalDate.MinIsoValue;
        foreach (var row in rows.OrderBy(row => row.Value.Charge.Days.From))
        {
            var days = row.Value.Charge.Days;
            if (days.From > lastDayCovered)
            {
                chains.Add([]);
            }

            chains[^1].Add(row);
            lastDayCovered = LocalDate.Max(lastDayCovered, days.To);
        }

        return chains;
    }

    /// <summary>Each row keeps the days that no row before it has. One that has none left is dropped.</summary>
    private static IEnumerable<Row<ChargeEntry<T>>> CutRepeatedDays<T>(List<Row<ChargeEntry<T>>> chain)
    {
        var firstFreeDay = chain[0].Value.Charge.Days.From;
        foreach (var (line, entry) in chain)
        {
            var days = entry.Charge.Days with { From = firstFreeDay };
            if (days.From <= days.To)
            {
                var charge = entry.Charge with { Days = days };
                yield return new(line, entry with { Charge = charge });
                firstFreeDay = days.To.PlusDays(1);
            }
        }
    }
}
