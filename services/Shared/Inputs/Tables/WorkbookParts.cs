using System.Globalization;
using System.IO.Compression;
using Billing.Inputs.Xml;
using Billing.Inputs.Zips;

namespace Billing.Inputs.Tables;

/// <summary>
/// ExcelDataReader checks neither sizes nor checksums, so a workbook's parts are checked before it sees them.
/// </summary>
internal static class WorkbookParts
{
    /// <summary>Refuses a workbook that is damaged or past a limit.</summary>
    /// <returns>
    /// The cells of any sheet, such as <c>K12</c>, that hold a formula's error: ExcelDataReader shows them as empty.
    /// </returns>
    public static HashSet<string> Inspect(byte[] content)
    {
        using var zip = Zip.Open(new MemoryStream(content));
        if (zip.GetEntry("xl/workbook.xml") is null)
        {
            throw new RefusalException("this document is not an .xlsx workbook: save it as .xlsx or CSV");
        }

        if (zip.Entries.Sum(Zip.SizeOf) > Limits.WorkbookBytes)
        {
            throw new RefusalException(
                $"unpacked, the workbook is larger than the limit of {Limits.InMegabytes(Limits.WorkbookBytes)}"
            );
        }

        var errors = new HashSet<string>();
        foreach (var part in zip.Entries)
        {
            try
            {
                Inspect(part, errors);
            }
            catch (RefusalException refusal)
            {
                // A line of a part means nothing to someone who sees a sheet.
                throw new RefusalException($"the workbook cannot be read: {refusal.Message}");
            }
        }

        return errors;
    }

    private static void Inspect(ZipArchiveEntry part, HashSet<string> errors)
    {
        var content = Zip.Inflate(part);
        if (Path.GetExtension(part.FullName) is not (".xml" or ".rels"))
        {
            return;
        }

        using var xml = new BoundedXml(content);
        for (var rows = 0; xml.Read(); xml.StartBlock())
        {
            if (xml.IsStartOf("row") && Math.Max(++rows, NumberOf(xml.Node.GetAttribute("r"))) > Limits.Rows)
            {
                throw new RefusalException(Limits.TooManyRows);
            }

            if (xml.IsStartOf("c") && xml.Node.GetAttribute("t") == "e" && xml.Node.GetAttribute("r") is { } cell)
            {
                errors.Add(cell);
            }
        }
    }

    private static long NumberOf(string? row) =>
        long.TryParse(row, CultureInfo.InvariantCulture, out var number) ? number : 0;
}
