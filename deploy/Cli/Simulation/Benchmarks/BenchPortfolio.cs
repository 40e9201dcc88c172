using Billing.Cli.Api;
using Billing.Cli.Replaying;
using Billing.Cli.Simulation.MadeUp;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// Made-up households that start on the same day and are billed every month. One in fifty sends quarter-hour curves.
/// </summary>
/// <param name="Indexed">Whether half are on an indexed offer. The rest have a fixed price.</param>
internal sealed record BenchPortfolio(int Size, YearMonth First, bool Indexed = true)
{
    public static BenchPortfolio OfOneMonth(int size) => new(size, new YearMonth(2026, 1));

    public static LocalDate RunDayOf(YearMonth month) => month.PlusMonths(1).OnDayOfMonth(10);

    public static async Task Upload(ApiClient api, IEnumerable<string> files)
    {
        foreach (var path in files)
        {
            (await api.Upload(Path.GetFileName(path), () => File.OpenRead(path))).OrThrow();
        }

        await api.Settle();
    }

    public IEnumerable<string> Supplies(string folder) =>
        SupplyFiles.Write(folder, "supplies", Meters().Select(meter => meter.Order));

    public IEnumerable<string> SwitchReadings(string folder) => Registers(folder, "SNM", First.PlusMonths(-1));

    public IEnumerable<string> Readings(string folder, YearMonth month) =>
        Registers(folder, "PNO", month)
            .Concat(
                FlowFiles.Write(
                    folder,
                    "PDO",
                    month,
                    month.PlusMonths(1).OnDayOfMonth(5),
                    Meters()
                        .Where(OnCurves)
                        .Select(meter => FlowBlocks.Curve(meter.Order.Pod, DayRange.Of(month), meter.WhOf))
                )
            );

    /// <summary>A system that has the supplies and their switch readings.</summary>
    public async Task<ScratchStack> Start(string folder, CancellationToken stop)
    {
        var stack = await ScratchStack.Start(
            First.OnDayOfMonth(5),
            new Dictionary<string, string>(),
            null,
            Console.Error.WriteLine,
            stop
        );
        try
        {
            await Upload(stack.Api, Supplies(folder));
            await Upload(stack.Api, SwitchReadings(folder));
            return stack;
        }
        catch
        {
            await stack.DisposeAsync();
            throw;
        }
    }

    private static bool OnCurves(MadeUpMeter meter) => meter.Order.Treatment == Treatment.Hourly;

    private IEnumerable<string> Registers(string folder, string code, YearMonth month) =>
        FlowFiles.Write(
            folder,
            code,
            month,
            month.PlusMonths(1).OnDayOfMonth(5),
            Meters()
                .Where(meter => !OnCurves(meter))
                .Select(meter =>
                    FlowBlocks.Registers(
                        meter.Order.Pod,
                        DayRange.Of(month).To,
                        meter.RegistersOn(DayRange.Of(month).To)
                    )
                )
        );

    private IEnumerable<MadeUpMeter> Meters() =>
        Enumerable
            .Range(1, Size)
            .Select(number =>
            {
                var (dice, offer) = (
                    new SeededRandom(number),
                    Indexed && number / 50 % 2 == number % 2 ? ShippedOfferIds.Dodeka : ShippedOfferIds.Poste
                );
                var order = MadeUpOrders.Household(
                    number,
                    offer,
                    First.OnDayOfMonth(1),
                    decimal.Round(dice.Between("kWh", 1200, 4200))
                );
                return new MadeUpMeter(
                    number % 50 == 0 ? order with { Treatment = Treatment.Hourly } : order,
                    order.AnnualKwh!.Value,
                    dice
                );
            });
}
