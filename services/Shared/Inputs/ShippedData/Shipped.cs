using Billing.Inputs.Tables;
using Billing.Pricing.Calendar;
using NodaTime.Text;

namespace Billing.Inputs;

/// <summary>The offers and reference data that come with the product.</summary>
public static class Shipped
{
    private static readonly Layout Holidays = new("holidays", ["holiday", "day", "first_year", "last_year"]);

    public static IReadOnlyList<InputFile> Offers() =>
        [.. Directory.GetFiles(PathOf("offers"), "*.yaml").Order(StringComparer.Ordinal).Select(Load)];

    public static InputFile Rates() => Reference("rates.csv");

    public static InputFile Components() => Reference("components.csv");

    public static InputFile MonthlyPun() => Reference("pun-monthly.csv");

    /// <exception cref="InvalidDataException">
    /// A holiday cannot be read. Without it, hours would fall in the wrong band.
    /// </exception>
    public static BandCalendar Calendar()
    {
        var intake = new ReadContext(Reference("holidays.csv"), new ReadOptions(null, default, new SiiCodes()));
        var grids = Csv.Readings(intake.File.Content);
        var header = Header.Find(grids, [Holidays]) ?? throw new InvalidDataException("holidays.csv has no header");
        var holidays = Table.Open(header, grids, intake).Read(ReadHoliday);
        return intake.Problems is [var problem, ..]
            ? throw new InvalidDataException($"holidays.csv, line {problem.Line}: {problem.Cause}")
            : new BandCalendar([.. holidays.Select(row => row.Value)]);
    }

    private static Holiday ReadHoliday(TableRow row)
    {
        var day = row.Required("day");
        AnnualDate? date =
            day.Text == "easter-monday" ? null
            : AnnualDatePattern.Iso.Parse(day.Text) is { Success: true } parsed ? parsed.Value
            : throw day.Refusal("is neither MM-dd nor easter-monday");
        return new Holiday(date, row.Required("first_year").Whole(1, 9999), row.Optional("last_year")?.Whole(1, 9999));
    }

    private static InputFile Reference(string name) => Load(Path.Combine(PathOf("reference"), name));

    private static InputFile Load(string path) => new(Path.GetFileName(path), File.ReadAllBytes(path));

    private static string PathOf(string folder) => Path.Combine(AppContext.BaseDirectory, folder);
}
