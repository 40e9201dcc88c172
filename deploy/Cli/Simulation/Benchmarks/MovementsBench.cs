using System.Text;
using System.Xml.Linq;
using Billing.Cli.Api;
using Billing.Cli.Replaying;
using Billing.Cli.Simulation.MadeUp;
using Billing.Pricing;
using Billing.Stack;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// Ten bank statements in, to movements stored and bills paid. Each month has a bill run and two statements, and each
/// customer pays half of the bill in each. Only the imports are timed.
/// </summary>
internal sealed class MovementsBench(ScratchStack stack, BenchPortfolio portfolio, int strangers)
{
    private const int Months = 5;
    private const int Statements = 2 * Months;
    private const int MovementsPerStranger = 20;
    private const int DaysBetweenStatements = 7;

    private static readonly string SupplierIban = MadeUpCodes.Iban(999_999_999);
    private static readonly string[] BusyProcesses = ["invoicing", "postgresql"];

    private readonly Random _random = new(1);
    private readonly Dictionary<string, string> _namesByPod = portfolio.Orders.ToDictionary(
        order => order.Pod.ToString(),
        order => order.Customer
    );
    private readonly Dictionary<string, double> _cpuSeconds = BusyProcesses.ToDictionary(name => name, _ => 0.0);
    private double _seconds;

    private ApiClient Api => stack.Api;

    public static async Task Run(int movements, IDictionary<string, double> results, CancellationToken stop)
    {
        var perStatement = movements / Statements;
        var strangers = perStatement / MovementsPerStranger;
        var portfolio = BenchPortfolio.ForOneMonth(perStatement - strangers) with
        {
            Indexed = false,
            Payment = Payment.Transfer,
        };
        using var folder = new ScratchFolder();
        await using var stack = await portfolio.StartStack(folder.Path, stop);
        var baselineBefore = await CopyBaseline.RowsPerSecond(stack.Running.Database, stop);

        var bench = new MovementsBench(stack, portfolio, strangers);
        for (var month = 0; month < Months; month++)
        {
            await bench.BillAndCollect(folder.Path, portfolio.First.PlusMonths(month));
        }

        await bench.RequireAllTaken(stop);

        // The database's own housekeeping can slow either, which would flatter the import.
        var baseline = Math.Max(baselineBefore, await CopyBaseline.RowsPerSecond(stack.Running.Database, stop));
        bench.AddResults(results, perStatement * Statements, baseline);
    }

    private void AddResults(IDictionary<string, double> results, int movements, double baseline)
    {
        var perSecond = movements / _seconds;
        results["movements_per_second"] = Math.Round(perSecond);
        results["movements_copy_rows_per_second"] = baseline;
        results["movements_copy_rows_per_movement"] = Math.Round(baseline / perSecond);
        results["movements_peak_mb_invoicing"] = StackUsage.PeakMegabytes(stack.Running)["invoicing"];
        foreach (var (process, seconds) in _cpuSeconds)
        {
            results[$"movements_cpu_us_each_{process}"] = Math.Round(seconds * 1e6 / movements);
        }
    }

    private async Task BillAndCollect(string folder, YearMonth month)
    {
        var runDay = BenchPortfolio.RunDayOf(month);
        stack.Clock.MoveTo(runDay);
        await BenchPortfolio.Upload(Api, portfolio.WriteReadings(folder, month));
        await BenchPortfolio.BillAll(Api, portfolio.Size);

        var bills = await Api.ListAll("debts")
            .Select(debt => new OpenBill(
                debt.GetText("bill"),
                FindName(debt.GetText("supply")),
                debt.GetDecimal("open")
            ))
            .ToListAsync();
        Timing.RequireAllBills(portfolio.Size, bills.Count);

        var firstDay = runDay.PlusDays(DaysBetweenStatements);
        await Import(firstDay, bills.Select(bill => PayByTransfer(firstDay, bill, bill.FirstHalf)));

        var secondDay = firstDay.PlusDays(DaysBetweenStatements);
        await Import(secondDay, bills.Select(bill => PayByTransfer(secondDay, bill, bill.Due - bill.FirstHalf)));
    }

    private string FindName(string supply) => _namesByPod[supply.Split('-')[0]];

    private XElement PayByTransfer(LocalDate day, OpenBill bill, decimal amount)
    {
        var parts = bill.Number.Split('-');
        string[] texts =
        [
            $"Bolletta {bill.Number}",
            $"PAGAMENTO FATTURA N. {parts[1].TrimStart('0')}/{parts[0]} ENERGIA ELETTRICA",
            $"luce {parts[0]}{parts[1]} grazie",
        ];
        var text = texts[_random.Next(texts.Length)];
        return BankStatements.Transfer(day, amount, $"T-{day.Iso()}-{bill.Number}", bill.Customer, text);
    }

    private XElement PayForNothing(LocalDate day, int stranger)
    {
        var amount = _random.Next(2000, 20_000) / 100m;
        return BankStatements.Transfer(day, amount, $"S-{day.Iso()}-{stranger}", "Ignoto di Prova", "pagamento luce");
    }

    private async Task Import(LocalDate day, IEnumerable<XElement> transfers)
    {
        var waiting = Enumerable.Range(1, strangers).Select(stranger => PayForNothing(day, stranger));
        XElement[] entries = [.. transfers, .. waiting];
        _random.Shuffle(entries);
        var statement = Encoding.UTF8.GetBytes(BankStatements.Build(SupplierIban, day, entries));
        stack.Clock.MoveTo(day);
        await Api.Settle();

        var cpuBefore = StackUsage.CpuSeconds(stack.Running);
        _seconds += await Timing.Seconds(async () =>
        {
            (await Api.Upload($"made-up-statement-{day.Iso()}.xml", () => new MemoryStream(statement))).OrThrow();
            await Api.Settle();
        });
        var cpuAfter = StackUsage.CpuSeconds(stack.Running);
        foreach (var process in BusyProcesses)
        {
            _cpuSeconds[process] += cpuAfter[process] - cpuBefore[process];
        }
    }

    /// <summary>A figure means nothing unless every bill is paid, and only the strangers' money waits.</summary>
    private async Task RequireAllTaken(CancellationToken stop)
    {
        var unpaid = await Api.ListAll("debts").CountAsync(stop);
        var waiting = await Api.ListAll("movements?status=waiting").CountAsync(stop);
        if (unpaid > 0 || waiting != strangers * Statements)
        {
            throw new CommandException($"the benchmark left {unpaid} bills unpaid, and {waiting} movements waiting");
        }
    }

    private sealed record OpenBill(string Number, string Customer, decimal Due)
    {
        public decimal FirstHalf => Round.Cents(Due / 2);
    }
}
