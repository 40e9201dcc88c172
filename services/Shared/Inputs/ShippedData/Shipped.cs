using Billing.Inputs.ShippedData;
using Billing.Pricing.Calendar;

namespace Billing.Inputs;

/// <summary>The offers and reference data that come with the product.</summary>
public static class Shipped
{
    public const string MoreRatesName = "more-rates.csv";

    public static IReadOnlyList<InputFile> Offers()
    {
        var paths = Directory.GetFiles(LocateFolder("offers"), "*.yaml");
        return [.. paths.Order(StringComparer.Ordinal).Select(Load)];
    }

    public static InputFile Rates() => LoadReference("rates.csv");

    /// <summary>Rates that an installation takes only for the days on which it has no value of its own.</summary>
    public static InputFile MoreRates() => LoadReference(MoreRatesName);

    public static InputFile Components() => LoadReference("components.csv");

    public static InputFile MonthlyPun() => LoadReference("pun-monthly.csv");

    /// <exception cref="InvalidDataException">
    /// A holiday cannot be read. Without it, hours would fall in the wrong band.
    /// </exception>
    public static BandCalendar Calendar() => new([.. HolidaysTable.Read(LoadReference("holidays.csv"))]);

    private static InputFile LoadReference(string name) => Load(Path.Combine(LocateFolder("reference"), name));

    private static InputFile Load(string path) => new(Path.GetFileName(path), File.ReadAllBytes(path));

    private static string LocateFolder(string name) => Path.Combine(AppContext.BaseDirectory, name);
}
