using System.Globalization;
using System.Text;
using CsvHelper;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace Billing.Invoicing.Reports.Books;

/// <summary>Each member's word is also its files' extension.</summary>
internal enum SpreadsheetFormat
{
    Csv,
    Xlsx,
}

/// <summary>
/// Writes a book as a file. A customer's name stays text: a spreadsheet never takes it for a formula.
/// </summary>
internal static class Spreadsheets
{
    public static byte[] Write(SpreadsheetFormat format, string[] columns, IEnumerable<object?[]> rows) =>
        format switch
        {
            SpreadsheetFormat.Csv => WriteCsv(columns, rows),
            SpreadsheetFormat.Xlsx => WriteXlsx(columns, rows),
        };

    private static byte[] WriteCsv(string[] columns, IEnumerable<object?[]> rows)
    {
        var bytes = new MemoryStream();
        var text = new StreamWriter(bytes, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));
        using (var csv = new CsvWriter(text, CultureInfo.InvariantCulture))
        {
            foreach (var row in rows.Prepend(columns))
            {
                foreach (var cell in row)
                {
                    csv.WriteField(ToCsvField(cell));
                }

                csv.NextRecord();
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Only text is quoted against formulas, since a negative amount starts with a minus too.</summary>
    private static string? ToCsvField(object? cell) =>
        cell is string text && LooksLikeFormula(text)
            ? $"'{text}"
            : Convert.ToString(cell, CultureInfo.InvariantCulture);

    private static bool LooksLikeFormula(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..];

    private static byte[] WriteXlsx(string[] columns, IEnumerable<object?[]> rows)
    {
        using var bytes = new MemoryStream();
        bytes.SaveAs(
            rows.Prepend(columns).Select(row => columns.Zip(row).ToDictionary()),
            printHeader: false,
            configuration: new OpenXmlConfiguration { AutoFilter = false, TableStyles = TableStyles.None }
        );
        return bytes.ToArray();
    }
}
