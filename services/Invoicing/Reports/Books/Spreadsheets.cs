using System.Globalization;
using System.Text;
using CsvHelper;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace Billing.Invoicing.Reports.Books;

/// <summary>A customer's name stays text: a spreadsheet never takes it for a formula.</summary>
internal static class Spreadsheets
{
    public static byte[] Csv(string[] columns, IEnumerable<object?[]> rows)
    {
        var bytes = new MemoryStream();
        using (
            var csv = new CsvWriter(
                new StreamWriter(bytes, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true)),
                CultureInfo.InvariantCulture
            )
        )
        {
            foreach (var row in rows.Prepend(columns))
            {
                // Only text is defused, since a negative amount starts with a minus too.
                Array.ForEach(row, cell =>
                    csv.WriteField(
                        cell is string text && text.TrimStart() is ['=' or '+' or '-' or '@', ..]
                            ? $"'{text}"
                            : Convert.ToString(cell, CultureInfo.InvariantCulture)
                    )
                );
                csv.NextRecord();
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Xlsx(string[] columns, IEnumerable<object?[]> rows)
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
