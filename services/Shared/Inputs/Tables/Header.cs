namespace Billing.Inputs.Tables;

/// <summary>The row that names a layout's columns.</summary>
internal sealed record Header(Grid Grid, GridRow Row, Layout Layout)
{
    public const int RowsSearched = 30;

    /// <summary>The first row that has all the required columns of a layout. Null if none comes near.</summary>
    /// <exception cref="RefusalException">A row has most of a layout's columns, but not all.</exception>
    public static Header? Find(IEnumerable<Grid> grids, IReadOnlyCollection<Layout> layouts)
    {
        (int Found, RefusalException? Refusal) nearest = (1, null);
        foreach (var (grid, row) in grids.SelectMany(grid => grid.Rows.Take(RowsSearched).Select(row => (grid, row))))
        {
            var keys = row.Cells.Select(cell => Layout.KeyOf(cell.Text)).ToList();
            foreach (var layout in layouts)
            {
                var missing = layout.MissingFrom(keys);
                var found = layout.Required.Count - missing.Count;
                if (missing.Count == 0)
                {
                    return new Header(grid, row, layout);
                }

                if (found >= missing.Count && found > nearest.Found)
                {
                    nearest = (
                        found,
                        new RefusalException(
                            $"this looks like a table of {layout.Title}, but it lacks these columns: {string.Join(", ", missing)}",
                            row.Line
                        )
                    );
                }
            }
        }

        return nearest.Refusal is null ? null : throw nearest.Refusal;
    }
}
