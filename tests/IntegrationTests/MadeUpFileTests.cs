using Billing.Cli.Simulation.MadeUp;
using Billing.Inputs;
using Billing.Stack;

namespace Billing.IntegrationTests;

public sealed class MadeUpFileTests : IDisposable
{
    private const int MostBytes = 100_000;

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void Supplies_are_split_under_the_limit_and_read_back_as_they_were_written()
    {
        var start = new LocalDate(2026, 7, 1);
        var orders = Enumerable
            .Range(1, 1000)
            .Select(number =>
                number % 2 == 0
                    ? MadeUpOrders.Household(number * 997, "poste-luce", start, 2000) with
                    {
                        Kw = 4.5m,
                        Note = "a comma, and \"quotes\"",
                    }
                    : MadeUpOrders.Business(number * 997, "estia-lavoro", start, 15_000, 10)
            )
            .ToList();

        var read = Read<SuppliesContent>(SupplyFiles.Write(_folder.Path, "supplies", orders, MostBytes));

        Assert.Equal(orders, read.SelectMany(file => file.Supplies, (_, row) => row.Value));
        Assert.Equal(orders.Count, orders.DistinctBy(order => order.TaxCode ?? order.VatNumber).Count());
    }

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    public void Curves_are_split_under_the_limit_and_whole_in_the_months_when_the_clocks_change(int number)
    {
        var month = new YearMonth(2026, number);
        var blocks = Enumerable
            .Range(1, 5)
            .Select(pod => FlowBlocks.Curve(MadeUpCodes.PodFor(pod), DayRange.Of(month), (_, quarter) => quarter * 20));

        var read = Read<MeterContent>(
            FlowFiles.Write(_folder.Path, "PDO", month, month.PlusMonths(1).OnDayOfMonth(5), blocks, MostBytes)
        );

        Assert.Equal(5 * 31, read.Sum(file => file.Curves.Count));
    }

    public void Dispose() => _folder.Dispose();

    private static List<T> Read<T>(IEnumerable<string> paths)
    {
        var files = paths.Select(path => new InputFile(Path.GetFileName(path), File.ReadAllBytes(path))).ToList();
        Assert.InRange(files.Count, 2, 5);
        return files.ConvertAll(file =>
        {
            var read = InputReader.Read(file, new ReadOptions(null, default, new SiiCodes()));
            Assert.InRange(file.Content.Length, 1, MostBytes);
            Assert.Empty(read.Problems);
            return Assert.IsType<T>(read.Content);
        });
    }
}
