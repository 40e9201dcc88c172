namespace Billing.Inputs.Rates;

/// <summary>What a row says of a charge: its value, or its section.</summary>
internal sealed record ChargeEntry<T>(DatedCharge Charge, T Value, string? Confidence = null);

internal static class OverlappingRows
{
    /// <summary>
    /// Overlapping rows that agree are cut so that each day is said once. Those that do not are all set aside.
    /// </summary>
    public static List<Row<TResult>> WithoutOverlaps<T, TResult>(
        this List<Row<ChargeEntry<T>>> rows,
        Func<ChargeEntry<T>, TResult> result,
        ReadContext intake
    ) =>
        [
            .. rows.GroupBy(row => row.Value.Charge with { Days = default })
                .SelectMany(Chains)
                .Where(chain =>
                    RepeatedRows.Agree(chain, entry => entry.Value, entry => entry.Charge.ToString(), intake)
                )
                .SelectMany(Cut)
                .OrderBy(row => row.Line)
                .Select(row => new Row<TResult>(row.Line, result(row.Value))),
        ];

    /// <summary>Runs of rows, by first day, in which each overlaps one before it.</summary>
    private static List<List<Row<ChargeEntry<T>>>> Chains<T>(IEnumerable<Row<ChargeEntry<T>>> rows)
    {
        List<List<Row<ChargeEntry<T>>>> chains = [];
        var reach = LocalDate.MinIsoValue;
        foreach (var row in rows.OrderBy(row => row.Value.Charge.Days.From))
        {
            if (row.Value.Charge.Days.From > reach)
            {
                chains.Add([]);
            }

            chains[^1].Add(row);
            reach = LocalDate.Max(reach, row.Value.Charge.Days.To);
        }

        return chains;
    }

    private static IEnumerable<Row<ChargeEntry<T>>> Cut<T>(List<Row<ChargeEntry<T>>> chain)
    {
        var next = chain[0].Value.Charge.Days.From;
        foreach (var (line, entry) in chain)
        {
            var days = entry.Charge.Days with { From = next };
            if (days.From <= days.To)
            {
                yield return new(line, entry with { Charge = entry.Charge with { Days = days } });
                next = days.To.PlusDays(1);
            }
        }
    }
}
