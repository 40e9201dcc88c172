using System.IO.Compression;
using System.Security;
using System.Text;

namespace Billing.Inputs.Tests.Support;

/// <summary>Builds zips and workbooks.</summary>
internal static class Packed
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string TimeAndPerCentStyles =
        "<xf numFmtId=\"20\" applyNumberFormat=\"1\"/><xf numFmtId=\"10\" applyNumberFormat=\"1\"/>";

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Content)> files)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTime(2026, 1, 1);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Overwrites a field of every entry in the zip's directory.</summary>
    public static byte[] WithDirectoryField(this byte[] zip, int offset, byte[] value)
    {
        for (var rest = zip.AsSpan(); rest.IndexOf("PK\x01\x02"u8) is >= 0 and var entry; rest = rest[(entry + 4)..])
        {
            value.CopyTo(rest[(entry + offset)..]);
        }

        return zip;
    }

    public static byte[] DeclaringSize(this byte[] zip, int size) =>
        zip.WithDirectoryField(24, BitConverter.GetBytes(size));

    public static byte[] Workbook(params object[][][] sheets) => Zip(WorkbookParts([.. sheets.Select(Rows)]));

    public static byte[] WorkbookWithSheet(string name, object[][] rows) =>
        Zip(
            WorkbookParts(Rows(rows))
                .Select(part => (part.Name, Utf8(Encoding.UTF8.GetString(part.Content).Replace("Foglio1", name))))
        );

    /// <param name="sheets">The XML of each sheet's rows.</param>
    public static (string Name, byte[] Content)[] WorkbookParts(params string[] sheets) =>
        [
            (
                "xl/workbook.xml",
                Utf8(
                    $"<workbook {Main} xmlns:r=\"{Relationships}\"><sheets>{Each(sheets, n => $"<sheet name=\"Foglio{n}\" sheetId=\"{n}\" r:id=\"r{n}\"/>")}</sheets></workbook>"
                )
            ),
            (
                "xl/_rels/workbook.xml.rels",
                Utf8(
                    "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                        + Each(sheets, n =>
                            $"<Relationship Id=\"r{n}\" Type=\"{Relationships}/worksheet\" Target=\"worksheets/sheet{n}.xml\"/>"
                        )
                        + "</Relationships>"
                )
            ),
            (
                "xl/styles.xml",
                Utf8(
                    $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\" applyNumberFormat=\"1\"/>{TimeAndPerCentStyles}</cellXfs></styleSheet>"
                )
            ),
            .. sheets.Select(
                (rows, index) =>
                    (
                        $"xl/worksheets/sheet{index + 1}.xml",
                        Utf8($"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>")
                    )
            ),
        ];

    public static string Rows(object[][] rows) =>
        Each(rows, line =>
            $"<row r=\"{line}\">{string.Concat(rows[line - 1].Select((value, column) => Cell($"{Letters(column)}{line}", value)))}</row>"
        );

    public static object[][] Cells(string csv) =>
        [.. csv.TrimEnd().Split('\n').Select(line => line.Split(',').ToArray<object>())];

    private static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    private static string Cell(string place, object value) =>
        value switch
        {
            "#N/A" => $"<c r=\"{place}\" t=\"e\"><v>#N/A</v></c>",
            string text => $"<c r=\"{place}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            DateTime day => $"<c r=\"{place}\" s=\"1\"><v>{day.ToOADate()}</v></c>",
            TimeSpan time => $"<c r=\"{place}\" s=\"2\"><v>{time.TotalDays:G17}</v></c>",
            ShownInPerCent share => $"<c r=\"{place}\" s=\"3\"><v>{share.Fraction:G17}</v></c>",
            _ => $"<c r=\"{place}\"><v>{value:G17}</v></c>",
        };

    private static string Each<T>(T[] items, Func<int, string> xml) =>
        string.Concat(Enumerable.Range(1, items.Length).Select(xml));
}

/// <summary>A workbook's cell that holds 0.22 and shows 22%.</summary>
internal sealed record ShownInPerCent(double Fraction);
