using System.Globalization;

namespace Billing.IntegrationTests.Support;

/// <summary>The right answers of a folder in <c>tests/Cases</c>.</summary>
internal static class ExpectedBills
{
    private const string AnyPositive = "+";

    public static string FolderOf(string name) => Path.Combine(AppContext.BaseDirectory, "Cases", name);

    public static void AssertEqual(string folder, List<JsonNode> bills)
    {
        var rows = File.ReadLines(Path.Combine(folder, "expected.csv")).Select(line => line.Split(',')).ToList();
        Assert.Equal(rows.Count - 1, bills.Count);
        Assert.All(rows.Skip(1), row =>
        {
            var bill = Assert.Single(bills, bill =>
                row.AsSpan(0, 3).SequenceEqual([bill.Text("pod"), bill.Text("issued"), bill.Text("kind")])
            );
            var cells = rows[0].Zip(row).Skip(3).Where(cell => cell.Second != "").ToList();
            Assert.All(cells.Where(cell => cell.Second == AnyPositive), cell =>
                Assert.True(bill.Number(cell.First) > 0)
            );
            cells.RemoveAll(cell => cell.Second == AnyPositive);
            Assert.Equal(
                cells.Select(cell => (cell.First, decimal.Parse(cell.Second, CultureInfo.InvariantCulture))),
                cells.Select(cell => (cell.First, AmountOf(bill, cell.First)))
            );
        });
    }

    /// <summary>The cases give 0 for a plan's figure that does not apply, which a bill leaves out.</summary>
    private static decimal AmountOf(JsonNode bill, string field) =>
        field is "instalment" or "cushion" or "next_instalment" ? (decimal?)bill[field] ?? 0 : bill.Number(field);
}
