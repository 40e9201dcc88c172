namespace Billing.Inputs.Tables;

/// <summary>The row that names a layout's columns.</summary>
internal sealed record Header(Grid Grid, GridRow Row, Layout Layout)
{
    public const int RowsSearched = 30;

    /// <summary>A single heading in common with a layout may be chance.</summary>
    private const int ColumnsMatchedByChance = 1;

    /// <summary>The first row that has all the required columns of a layout. Null if none comes near.</summary>
    /// <exception cref="RefusalException">A row has most of a layout's columns, but not all.</exception>
    public static Header? Find(IEnumerable<Grid> grids, IReadOnlyCollection<Layout> layouts)
    {
        RefusalException? nearestMiss = null;
        var mostPresent = ColumnsMatchedByChance;
        foreach (var (candidate, missing) in CompareWithLayouts(grids, layouts))
        {
            if (missing.Count == 0)
            {
                return candidate;
            }

            var present = candidate.Layout.Required.Count - missing.Count;
            var hasAtLeastHalf = present >= missing.Count;
            if (hasAtLeastHalf && present > mostPresent)
            {
                mostPresent = present;
                nearestMiss = new RefusalException(
                    $"this looks like a table of {candidate.Layout.Title}, but it lacks these columns: "
                        + string.Join(", ", missing),
                    candidate.Row.Line
                );
            }
        }

        return nearestMiss is null ? null : throw nearestMiss;
    }

    /// <summary>Each of the first rows as the header of each layout, with the required columns that it lacks.</summary>
    private static IEnumerable<(Header Candidate, List<string> Missing)> CompareWithLayouts(
        IEnumerable<Grid> grids,
        IReadOnlyCollection<Layout> layouts
    )
    {
        foreach (var grid in grids)
        {
            foreach (var row in grid.Rows.Take(RowsSearched))
            {
                var headings = row.Cells.Select(cell => new Heading(cell.Text)).ToList();
                foreach (var layout in layouts)
                {
                    yield return (new Header(grid, row, layout), layout.FindMissingColumns(headings));
                }
            }
        }
    }
}
