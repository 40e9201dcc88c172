using System.Globalization;
using System.Text.Json;
using Billing.Inputs;
using Billing.Invoicing.Bills;

namespace Billing.UnitTests.EndToEnd;

/// <summary>A replay folder of <c>tests/Cases</c>.</summary>
internal sealed class Case(string name)
{
    private const int RunDay = 10;

    private readonly string _folder = Path.Combine(AppContext.BaseDirectory, "cases", name);

    public IEnumerable<string> Expected => ExpectedFile.Skip(1);

    private string[] ExpectedFile => File.ReadAllLines(Path.Combine(_folder, "expected.csv"));

    /// <summary>Lives through the folder's days, and writes the bills as rows of <c>expected.csv</c>.</summary>
    public List<string> Billed()
    {
        var until = Day(File.ReadAllText(Path.Combine(_folder, "replay.yaml")).Split(':')[1].Trim());
        var tariffs = FilesIn("offers", "*").Aggregate(Tariffs.Shipped, (known, offer) => known.With(offer.Read()));
        var events = FilesIn("", "events.csv").SelectMany(file => ((EventsContent)file.Read()).Events, (_, row) => row.Value).ToLookup(each => (each.Pod, each.Date));
        var columns = ExpectedFile[0].Split(',');
        return [.. ((SuppliesContent)FilesIn("", "supplies.csv").Single().Read()).Supplies.SelectMany(row => BillsOf(row.Value)).Select(bill => RowOf(bill, columns))];

        IReadOnlyList<Bill> BillsOf(SupplyOrder order)
        {
            var office = new Office(order, tariffs);
            foreach (var day in new DayRange(order.Start, until).EachDay())
            {
                FilesIn($"inbox/{day.Iso()}", "*").ForEach(file => office.Receive(file));
                events[(order.Pod, day)].ToList().ForEach(selfReading => office.SelfReading(day, selfReading.Registers!));
                _ = day.Day == RunDay ? office.Run(day) : office.Retry(day);
            }

            return office.Bills;
        }
    }

    private static string RowOf(Bill bill, string[] columns)
    {
        var fields = JsonSerializer.SerializeToElement(bill, BillingJson.Options);
        return string.Join(',', columns.Select(column => !fields.TryGetProperty(column, out var field) ? ""
            : field.ValueKind == JsonValueKind.Number ? field.GetDecimal().ToString(column.EndsWith("kwh", StringComparison.Ordinal) ? "0.000###" : "0.00###", CultureInfo.InvariantCulture)
            : field.GetString()));
    }

    private List<InputFile> FilesIn(string folder, string pattern) => new DirectoryInfo(Path.Combine(_folder, folder)) is { Exists: true } found
        ? [.. found.GetFiles(pattern).OrderBy(file => file.Name, StringComparer.Ordinal).Select(file => new InputFile(file.Name, File.ReadAllBytes(file.FullName)))]
        : [];
}
