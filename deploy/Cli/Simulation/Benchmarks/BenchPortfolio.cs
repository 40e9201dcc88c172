using Billing.Cli.Api;
using Billing.Cli.Replaying;
using Billing.Cli.Simulation.MadeUp;
using Billing.Inputs;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// Made-up households that start on the same day and are billed every month. One in fifty sends quarter-hour curves.
/// </summary>
/// <param name="Indexed">Whether half are on an indexed offer. The rest have a fixed price.</param>
internal sealed record BenchPortfolio(int Size, YearMonth First, bool Indexed = true)
{
    /// <summary>The day of the month on which meter flows arrive.</summary>
    public const int FilesDay = 5;

    private const int RunDay = 10;
    private const int SuppliesPerCurve = 50;

    public Payment Payment { get; init; } = Payment.DirectDebit;

    public IEnumerable<SupplyOrder> Orders => DrawMeters().Select(meter => meter.Order);

    public static BenchPortfolio ForOneMonth(int size) => new(size, new YearMonth(2026, 1));

    public static LocalDate RunDayOf(YearMonth month) => month.PlusMonths(1).OnDayOfMonth(RunDay);

    public static async Task Upload(ApiClient api, IEnumerable<string> files)
    {
        foreach (var path in files)
        {
            (await api.UploadFile(path)).OrThrow();
        }

        await api.Settle();
    }

    /// <summary>Runs the billing, which must issue a bill for each of so many supplies.</summary>
    public static async Task BillAll(ApiClient api, int supplies)
    {
        var run = await api.RunBilling("all");
        Timing.RequireAllBills(supplies, run.GetInt("issued"));
    }

    public IEnumerable<string> WriteSupplies(string folder) => SupplyFiles.Write(folder, "supplies", Orders);

    public IEnumerable<string> WriteSwitchReadings(string folder) =>
        WriteRegisters(folder, FlowCodes.SwitchRegisters, First.PlusMonths(-1));

    public IEnumerable<string> WriteReadings(string folder, YearMonth month) =>
        WriteRegisters(folder, FlowCodes.PeriodicRegisters, month).Concat(WriteCurves(folder, month));

    /// <summary>A system that has the supplies and their switch readings.</summary>
    public async Task<ScratchStack> StartStack(string folder, CancellationToken stop)
    {
        var today = First.OnDayOfMonth(FilesDay);
        var settings = new Dictionary<string, string>();
        var stack = await ScratchStack.Start(today, settings, port: null, Console.Error.WriteLine, stop);
        try
        {
            await Upload(stack.Api, WriteSupplies(folder));
            await Upload(stack.Api, WriteSwitchReadings(folder));
            return stack;
        }
        catch
        {
            await stack.DisposeAsync();
            throw;
        }
    }

    private static bool SendsCurves(MadeUpMeter meter) => meter.Order.Treatment == Treatment.Hourly;

    private static LocalDate FilesDayOf(YearMonth month) => month.PlusMonths(1).OnDayOfMonth(FilesDay);

    private IEnumerable<string> WriteRegisters(string folder, string code, YearMonth month)
    {
        var monthEnd = DayRange.Of(month).To;
        var blocks = DrawMeters()
            .Where(meter => !SendsCurves(meter))
            .Select(meter => FlowBlocks.Registers(meter.Order.Pod, monthEnd, meter.RegistersOn(monthEnd)));
        return FlowFiles.Write(folder, code, month, FilesDayOf(month), blocks);
    }

    private IEnumerable<string> WriteCurves(string folder, YearMonth month)
    {
        var blocks = DrawMeters()
            .Where(SendsCurves)
            .Select(meter => FlowBlocks.Curve(meter.Order.Pod, DayRange.Of(month), meter.WhOf));
        return FlowFiles.Write(folder, FlowCodes.Curves, month, FilesDayOf(month), blocks);
    }

    private IEnumerable<MadeUpMeter> DrawMeters() => Enumerable.Range(1, Size).Select(DrawMeter);

    private MadeUpMeter DrawMeter(int number)
    {
        // The offers alternate, and change places at each supply with curves, so that those are on both.
        var isOnIndex = Indexed && number / SuppliesPerCurve % 2 == number % 2;
        var offer = isOnIndex ? ShippedOfferIds.Dodeka : ShippedOfferIds.Poste;

        var random = new SeededRandom(number);
        var annualKwh = decimal.Round(random.Between("kWh", 1200, 4200));
        var order = MadeUpOrders.Household(number, offer, First.OnDayOfMonth(1), annualKwh) with { Payment = Payment };
        if (number % SuppliesPerCurve == 0)
        {
            order = order with { Treatment = Treatment.Hourly };
        }

        return new MadeUpMeter(order, annualKwh, random);
    }
}
