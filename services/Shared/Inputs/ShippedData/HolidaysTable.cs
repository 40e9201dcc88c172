using Billing.Inputs.Tables;
using Billing.Inputs.Values;
using Billing.Pricing.Calendar;
using NodaTime.Text;

namespace Billing.Inputs.ShippedData;

/// <summary>The layout of <c>holidays.csv</c>. It is only shipped, never uploaded, so any bad row is fatal.</summary>
internal static class HolidaysTable
{
    private const int LatestYear = 9999;

    private static readonly Layout Layout = new("holidays", ["holiday", "day", "first_year", "last_year"]);

    public static IEnumerable<Holiday> Read(InputFile file)
    {
        var context = new ReadContext(file, new ReadOptions(SupplierVat: null, Now: default, new SiiCodes()));
        var grids = Csv.SplitAtEachDelimiter(file.Content);
        var header = Header.Find(grids, [Layout]) ?? throw new InvalidDataException("holidays.csv has no header");
        var holidays = Table.Open(header, grids, context).Read(ReadHoliday);
        if (context.Problems is [var problem, ..])
        {
            throw new InvalidDataException($"holidays.csv, line {problem.Line}: {problem.Cause}");
        }

        return holidays.Select(row => row.Value);
    }

    private static Holiday ReadHoliday(TableRow row) =>
        new(
            ParseDate(row.Required("day")),
            row.Required("first_year").ToInteger(1, LatestYear),
            row.Optional("last_year")?.ToInteger(1, LatestYear)
        );

    /// <returns>Null for Easter Monday, which has no fixed date.</returns>
    private static AnnualDate? ParseDate(Field day)
    {
        if (day.Text == "easter-monday")
        {
            return null;
        }

        var date = AnnualDatePattern.Iso.Parse(day.Text);
        return date.Success ? date.Value : throw day.Refusal("is neither MM-dd nor easter-monday");
    }
}
