using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Billing.Inputs.Tables;

/// <summary>Reads the sheets of an <c>.xlsx</c> file.</summary>
internal static class Workbook
{
    private const int LettersInAlphabet = 26;

    /// <summary>A workbook counts days from the start of this year. A bare time of day falls before it.</summary>
    private const int FirstYear = 1900;

    /// <summary>Well within what a decimal holds. A number beyond it is read as text.</summary>
    private const double LargestNumber = 1e20;

    // ExcelDataReader asks for Windows-1252 by its number.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="mostRows">How many of each sheet's rows are wanted, not counting empty ones.</param>
    public static IReadOnlyList<Grid> ReadSheets(byte[] content, int mostRows)
    {
        var errorCells = WorkbookParts.Inspect(content);
        using var reader = CallLibrary(() => ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(content)));
        var sheets = new List<Grid>();
        var cellsSoFar = 0L;
        var hasSheet = reader.ResultsCount > 0;
        while (hasSheet)
        {
            cellsSoFar += (long)reader.RowCount * reader.FieldCount;
            CheckSize(reader, cellsSoFar);

            var rows = ReadRows(reader, errorCells).Where(row => !row.IsEmpty).Take(mostRows);
            sheets.Add(new Grid([.. rows]) { Sheet = reader.Name ?? "" });
            hasSheet = CallLibrary(reader.NextResult);
        }

        return sheets;
    }

    private static void CheckSize(IExcelDataReader sheet, long cellsSoFar)
    {
        var isPastLimit =
            sheet.RowCount > Limits.Rows || sheet.FieldCount > Limits.Columns || cellsSoFar > Limits.WorkbookCells;
        if (isPastLimit)
        {
            throw new RefusalException(
                $"the workbook is past the limit of {Limits.Rows:N0} rows, {Limits.Columns} columns or "
                    + $"{Limits.WorkbookCells:N0} cells: delete those that are not used"
            );
        }
    }

    private static IEnumerable<GridRow> ReadRows(IExcelDataReader reader, HashSet<string> errorCells)
    {
        for (var line = 1; line <= reader.RowCount && CallLibrary(reader.Read); line++)
        {
            yield return ReadRow(reader, line, errorCells);
        }
    }

    private static GridRow ReadRow(IExcelDataReader reader, int line, HashSet<string> errorCells)
    {
        var cells = new Cell[reader.FieldCount];
        string? fault = null;
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = ReadCell(reader, column);
            var mayHideError = errorCells.Count > 0 && cells[column].IsEmpty;
            if (mayHideError && errorCells.Contains(ToAddress(column, line)))
            {
                fault = $"cell {ToAddress(column, line)} holds a formula's error";
            }
        }

        return new GridRow(line, cells, fault);
    }

    private static Cell ReadCell(IExcelDataReader reader, int column)
    {
        var cell = ToCell(reader.GetValue(column));
        var format = cell.IsTyped ? CallLibrary(() => reader.GetNumberFormatString(column)) : null;

        // In quotes or after a backslash, the sign is only a label.
        var isShownInPerCent = format is [.., not '\\', '%'];
        return cell with { IsShownInPerCent = isShownInPerCent };
    }

    private static string ToAddress(int column, int line) => $"{ToLetters(column)}{line}";

    /// <summary>Column 0 is A, and column 26 is AA.</summary>
    private static string ToLetters(int column)
    {
        var leadingLetters = column < LettersInAlphabet ? "" : ToLetters((column / LettersInAlphabet) - 1);
        return leadingLetters + (char)('A' + (column % LettersInAlphabet));
    }

    private static Cell ToCell(object? value) =>
        value switch
        {
            null => new Cell(""),
            double number when Math.Abs(number) < LargestNumber => new Cell(FormatNumber(number), IsTyped: true),
            DateTime time => new Cell(FormatTime(time), IsTyped: true),
            _ => Cell.FromText(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    /// <summary>
    /// A decimal keeps the 15 digits that a spreadsheet shows, and drops the binary noise after them.
    /// </summary>
    private static string FormatNumber(double number) => ((decimal)number).ToString(CultureInfo.InvariantCulture);

    private static string FormatTime(DateTime time)
    {
        var isTimeOfDay = time.Year < FirstYear;
        if (isTimeOfDay)
        {
            return time.ToString("HH:mm:ss", CultureInfo.InvariantCulture);
        }

        var format = time == time.Date ? "yyyy-MM-dd" : "s";
        return time.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// ExcelDataReader reports a damaged workbook with exceptions of many types. None of our own code runs in here.
    /// </summary>
    private static T CallLibrary<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new RefusalException("the workbook is damaged: open it, and save it again as .xlsx or CSV");
        }
    }
}
