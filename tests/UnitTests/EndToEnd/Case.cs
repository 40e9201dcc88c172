using System.Globalization;
using System.Text.Json;
using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans;
using Billing.Supplies.Extras;
using Billing.Supplies.SupplyContracts;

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
        var events = FilesIn("", "events.csv")
            .SelectMany(file => ((EventsContent)file.Read()).Events, (_, row) => row.Value)
            .ToLookup(each => (each.Pod, each.Date));
        var rows = ExpectedFile.Select(row => row.Split(',')).ToList();
        return
        [
            .. ((SuppliesContent)FilesIn("", "supplies.csv").Single().Read())
                .Supplies.GroupBy(row => row.Value.Pod, row => row.Value)
                .SelectMany(BillsOf)
                .Select((bill, n) => RowOf(bill, rows[0], rows.ElementAtOrDefault(n + 1))),
        ];

        // The supplies of one POD share its meter. An event is for the latest that has started.
        IEnumerable<Bill> BillsOf(IGrouping<Pod, SupplyOrder> orders)
        {
            var point = new MeteredPoint(orders.Key);
            List<Office> offices = [];
            foreach (var day in new DayRange(orders.Min(order => order.Start), until).EachDay())
            {
                var starting = orders.Where(order => order.Start == day);
                offices.AddRange(starting.Select(order => new Office(order, tariffs, point: point)));
                foreach (var file in FilesIn($"inbox/{day.Iso()}", "*"))
                {
                    offices.ForEach(office => office.HearTechnicalData(file).Receive(file));
                }

                events[(orders.Key, day)].ToList().ForEach(happened => Tell(offices[^1], happened));
                foreach (var office in offices)
                {
                    _ = day.Day == RunDay ? office.Run(day) : office.Retry(day);
                }
            }

            return offices.SelectMany(office => office.Bills);
        }
    }

    private static void Tell(Office office, SupplyEvent happened)
    {
        var day = happened.Date;
        switch (happened.Event, happened.Value.Split('=', ' '))
        {
            case ("self-reading", _):
                office.SelfReading(day, happened.Registers!);
                break;
            case ("end", _):
                office.End(day);
                break;
            case ("sii-data", ["annual_kwh", var kwh]):
                office.SiiData(
                    new TermsChange { From = day, AnnualKwh = decimal.Parse(kwh, CultureInfo.InvariantCulture) }
                );
                break;
            case ("renewal-notice", ["offer", var offer, "from", var from]):
                office.Do(registry => registry.On(day).Notice(offer, from));
                break;
            case ("meter-replaced", [var treatment]):
                office.Do(registry =>
                    registry.On(day).MeterReplaced(day, Enum.Parse<Treatment>(treatment, ignoreCase: true))
                );
                break;
            case ("distributor-charge", [var amount]):
                office.Do(registry =>
                    registry.Add(
                        new AddItem(
                            OneOffKind.DistributorWork,
                            decimal.Parse(amount, CultureInfo.InvariantCulture),
                            "the distributor's work"
                        )
                    )
                );
                break;
            case ("payment-option", [var option]):
                Assert.Null(office.ChangeOption(Enum.Parse<PaymentOption>(option, ignoreCase: true), day));
                break;
            case ("cushion-choice", ["payout"]):
                Assert.Null(
                    office.Choose(PlanChoice.Payout, day) ?? office.Choose(PlanChoice.ConfirmPayoutAccount, day)
                );
                break;
            default:
                Assert.Null(office.Choose(Enum.Parse<PlanChoice>(happened.Value, ignoreCase: true), day));
                break;
        }
    }

    /// <param name="expected">
    /// An empty cell in it is not checked, and + stands for any positive amount. An amount that a bill leaves out is
    /// zero.
    /// </param>
    private static string RowOf(Bill bill, string[] columns, string[]? expected)
    {
        var fields = JsonSerializer.SerializeToElement(bill, BillingJson.Options);
        return string.Join(
            ',',
            columns.Select(
                (column, n) =>
                    expected?[n] == "" ? ""
                    : !fields.TryGetProperty(column, out var field) ? "0.00"
                    : field.ValueKind != JsonValueKind.Number ? field.GetString()
                    : expected?[n] == "+" && field.GetDecimal() > 0 ? "+"
                    : field
                        .GetDecimal()
                        .ToString(
                            column.EndsWith("kwh", StringComparison.Ordinal) ? "0.000###" : "0.00###",
                            CultureInfo.InvariantCulture
                        )
            )
        );
    }

    private List<InputFile> FilesIn(string folder, string pattern) =>
        new DirectoryInfo(Path.Combine(_folder, folder)) is { Exists: true } found
            ?
            [
                .. found
                    .GetFiles(pattern)
                    .OrderBy(file => file.Name, StringComparer.Ordinal)
                    .Select(file => new InputFile(file.Name, File.ReadAllBytes(file.FullName))),
            ]
            : [];
}
