using System.Text.Json;
using Billing.Cli.Simulation.MadeUp;
using Billing.Pricing;
using Billing.Pricing.Calendar;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// Prices the same made-up meter-years with our library and with a peer's, each on one thread of a process of its own.
/// </summary>
internal static class KernelBench
{
    private const int Meters = 16;
    private const double WarmUpSeconds = 2;
    private const double TimedSeconds = 3;

    /// <summary>
    /// In a month we round three energy lines, each by half a cent at most. The last digit is for the peer's floating
    /// point.
    /// </summary>
    private const decimal MostDifference = 0.015001m;

    public static async Task Run(IDictionary<string, double> results, CancellationToken stop)
    {
        // In a package, the process is the command's own launcher.
        var assembly = typeof(KernelBench).Assembly;
        string[] program =
            Path.GetFileName(Environment.ProcessPath) == assembly.GetName().Name ? [] : [assembly.Location];
        var ours = KernelTiming.Of(
            await ChildProgram.Run(new(Environment.ProcessPath!, [.. program, "measure-kernel", "--alone"]), stop)
        );

        var work = new
        {
            KernelTariff.F1,
            KernelTariff.F2,
            KernelTariff.F3,
            KernelTariff.Fee,
            KernelTariff.Year.From.Year,
            WarmUpSeconds,
            TimedSeconds,
            Meters = MadeUpMeters(),
        };
        if (await KernelPeer.Measure(JsonSerializer.Serialize(work, JsonSerializerOptions.Web), stop) is { } peer)
        {
            RequireSameTotals(ours, peer);
            results["peer_meter_years_per_second"] = Math.Round(peer.PerSecond, 1);
        }

        results["kernel_meter_years_per_second"] = Math.Round(ours.PerSecond);
    }

    /// <param name="alone">Times our side in this process, as <see cref="Run"/> asks of its child.</param>
    public static async Task<int> Print(bool alone, CancellationToken stop)
    {
        var results = new OrderedDictionary<string, double>();
        if (!alone)
        {
            await Run(results, stop);
        }

        Console.WriteLine(JsonSerializer.Serialize<object>(alone ? Measure() : results, JsonSerializerOptions.Web));
        return 0;
    }

    private static KernelTiming Measure()
    {
        var (tariff, meters) = (new KernelTariff(), MadeUpMeters());
        PriceFor(WarmUpSeconds);
        return PriceFor(TimedSeconds);

        KernelTiming PriceFor(double seconds)
        {
            var (start, years, totals) = (Environment.CpuUsage.TotalTime, 0, new decimal[meters.Length][]);
            double used;
            do
            {
                for (var meter = 0; meter < meters.Length; meter++, years++)
                {
                    totals[meter] = tariff.Price(meters[meter]);
                }

                used = (Environment.CpuUsage.TotalTime - start).TotalSeconds;
            } while (used < seconds);

            return new KernelTiming(years / used, totals);
        }
    }

    /// <summary>
    /// Homes and shops of 9,000 to 55,000 kWh a year: large enough for one hour in the wrong band to show in a total.
    /// </summary>
    private static int[][] MadeUpMeters() =>
        [
            .. Enumerable
                .Range(0, Meters)
                .Select(meter =>
                {
                    var (dice, load, meanWh) = (
                        new SeededRandom(meter),
                        LoadProfile.Of(meter % 2 == 0 ? Use.Business : Use.Resident),
                        1000 + (350 * meter)
                    );
                    var start = Rome.Zone.AtStartOfDay(KernelTariff.Year.From);
                    return Enumerable
                        .Range(0, Rome.HoursIn(KernelTariff.Year))
                        .Select(start.PlusHours)
                        .Select(
                            (time, hour) =>
                                (int)
                                    Round.To(
                                        0,
                                        meanWh
                                            * load.WeightOf(time.Date, time.Hour)
                                            * dice.Between("wh", 0.5m, 1.5m, hour)
                                    )
                        )
                        .ToArray();
                }),
        ];

    private static void RequireSameTotals(KernelTiming ours, KernelTiming peer)
    {
        for (var meter = 0; meter < Meters; meter++)
        {
            for (var month = 0; month < 12; month++)
            {
                var (our, their) = (ours.Totals[meter][month], peer.Totals[meter][month]);
                if (Math.Abs(our - their) > MostDifference)
                {
                    throw new CommandException(
                        $"the totals differ: month {month + 1} of meter {meter + 1} costs {our} here, and {their} by the peer"
                    );
                }
            }
        }
    }
}
