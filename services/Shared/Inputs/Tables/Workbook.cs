using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Billing.Inputs.Tables;

/// <summary>Reads the sheets of an <c>.xlsx</c> file.</summary>
internal static class Workbook
{
    // ExcelDataReader asks for Windows-1252 by its number.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="mostRows">How many of each sheet's rows are wanted, not counting empty ones.</param>
    public static IReadOnlyList<Grid> Sheets(byte[] content, int mostRows)
    {
        var errors = WorkbookParts.Inspect(content);
        using var reader = Call(() => ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(content)));
        var (sheets, cells) = (new List<Grid>(), 0L);
        for (var more = reader.ResultsCount > 0; more; more = Call(reader.NextResult))
        {
            cells += (long)reader.RowCount * reader.FieldCount;
            if (reader.RowCount > Limits.Rows || reader.FieldCount > Limits.Columns || cells > Limits.WorkbookCells)
            {
                throw new RefusalException(
                    $"the workbook is past the limit of {Limits.Rows:N0} rows, {Limits.Columns} columns or {Limits.WorkbookCells:N0} cells: delete those that are not used"
                );
            }

            sheets.Add(
                new Grid([.. Rows(reader, errors).Where(row => !row.IsEmpty).Take(mostRows)])
                {
                    Sheet = reader.Name ?? "",
                }
            );
        }

        return sheets;
    }

    private static IEnumerable<GridRow> Rows(IExcelDataReader reader, HashSet<string> errors)
    {
        for (var line = 1; line <= reader.RowCount && Call(reader.Read); line++)
        {
            var cells = new Cell[reader.FieldCount];
            string? fault = null;
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = CellOf(reader.GetValue(column));
                if (errors.Count > 0 && cells[column].IsEmpty && errors.Contains($"{Letters(column)}{line}"))
                {
                    fault = $"cell {Letters(column)}{line} holds a formula's error";
                }
            }

            yield return new GridRow(line, cells, fault);
        }
    }

    private static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    private static Cell CellOf(object? value) =>
        value switch
        {
            null => new Cell(""),

            // The conversion keeps the 15 digits that a spreadsheet shows, and drops the binary noise after them.
            double number when Math.Abs(number) < 1e20 => new Cell(
                ((decimal)number).ToString(CultureInfo.InvariantCulture),
                IsTyped: true
            ),
            DateTime time => new Cell(
                time.ToString(time == time.Date ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
                IsTyped: true
            ),
            _ => Cell.Of(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    /// <summary>
    /// ExcelDataReader reports a damaged workbook with exceptions of many types. None of our own code runs in here.
    /// </summary>
    private static T Call<T>(Func<T> library)
    {
        try
        {
            return library();
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            throw new RefusalException("the workbook is damaged: open it, and save it again as .xlsx or CSV");
        }
    }
}
