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
    // The names in a sheet's XML.
    private const string RowElement = "row";
    private const string CellElement = "c";
    private const string PositionAttribute = "r";
    private const string TypeAttribute = "t";
    private const string ErrorType = "e";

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

        if (zip.Entries.Sum(Zip.DeclaredSize) > Limits.WorkbookBytes)
        {
            throw new RefusalException(
                $"unpacked, the workbook is larger than the limit of {Limits.InMegabytes(Limits.WorkbookBytes)}"
            );
        }

        var errorCells = new HashSet<string>();
        foreach (var part in zip.Entries)
        {
            try
            {
                InspectPart(part, errorCells);
            }
            catch (RefusalException refusal)
            {
                // A line of a part means nothing to someone who sees a sheet.
                throw new RefusalException($"the workbook cannot be read: {refusal.Message}");
            }
        }

        return errorCells;
    }

    private static void InspectPart(ZipArchiveEntry part, HashSet<string> errorCells)
    {
        // Inflating checks the size and the checksum, also of a part that is not XML.
        var content = Zip.Inflate(part);
        if (Path.GetExtension(part.FullName) is not (".xml" or ".rels"))
        {
            return;
        }

        using var xml = new BoundedXml(content);
        var rows = 0;
        while (xml.Read())
        {
            if (xml.IsStartOf(RowElement))
            {
                rows++;
                if (rows > Limits.Rows || ReadRowNumber(xml) > Limits.Rows)
                {
                    throw new RefusalException(Limits.TooManyRows);
                }
            }
            else if (IsErrorCell(xml) && xml.Node.GetAttribute(PositionAttribute) is { } address)
            {
                errorCells.Add(address);
            }

            xml.StartBlock();
        }
    }

    private static bool IsErrorCell(BoundedXml xml) =>
        xml.IsStartOf(CellElement) && xml.Node.GetAttribute(TypeAttribute) == ErrorType;

    /// <returns>Zero if the row states none.</returns>
    private static long ReadRowNumber(BoundedXml xml) =>
        long.TryParse(xml.Node.GetAttribute(PositionAttribute), CultureInfo.InvariantCulture, out var number)
            ? number
            : 0;
}
