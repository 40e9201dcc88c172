using System.CommandLine;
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

    private const string ChildCommand = "measure-kernel";

    public static async Task Run(IDictionary<string, double> results, CancellationToken stop)
    {
        var ours = KernelTiming.Parse(await ChildProgram.Run(ChildProgram.ThisProgram(ChildCommand, "--alone"), stop));

        var work = new
        {
            KernelTariff.F1,
            KernelTariff.F2,
            KernelTariff.F3,
            KernelTariff.Fee,
            KernelTariff.Year.From.Year,
            WarmUpSeconds,
            TimedSeconds,
            Meters = DrawMeters(),
        };
        if (await KernelPeer.Measure(JsonSerializer.Serialize(work, JsonSerializerOptions.Web), stop) is { } peer)
        {
            RequireSameTotals(ours, peer);
            results["peer_meter_years_per_second"] = Math.Round(peer.PerSecond, 1);
        }

        results["kernel_meter_years_per_second"] = Math.Round(ours.PerSecond);
    }

    /// <summary>The hidden command by which <see cref="Run"/> times our side in a fresh process.</summary>
    public static Command CreateChildCommand()
    {
        var alone = new Option<bool>("--alone") { Description = "Only our side, in this process" };
        var command = new Command(ChildCommand, "") { alone };
        command.Hidden = true;
        command.SetAction(
            async (given, stop) =>
            {
                if (given.GetValue(alone))
                {
                    Print(MeasureOurs());
                    return;
                }

                var results = new OrderedDictionary<string, double>();
                await Run(results, stop);
                Print(results);
            }
        );
        return command;
    }

    private static void Print(object results) =>
        Console.WriteLine(JsonSerializer.Serialize(results, JsonSerializerOptions.Web));

    private static KernelTiming MeasureOurs()
    {
        var tariff = new KernelTariff();
        var meters = DrawMeters();
        PriceRepeatedly(tariff, meters, WarmUpSeconds);
        return PriceRepeatedly(tariff, meters, TimedSeconds);
    }

    private static KernelTiming PriceRepeatedly(KernelTariff tariff, int[][] meters, double cpuSeconds)
    {
        var start = Environment.CpuUsage.TotalTime;
        var totals = new decimal[meters.Length][];
        var meterYears = 0;
        double usedSeconds;
        do
        {
            for (var meter = 0; meter < meters.Length; meter++)
            {
                totals[meter] = tariff.Price(meters[meter]);
            }

            meterYears += meters.Length;
            usedSeconds = (Environment.CpuUsage.TotalTime - start).TotalSeconds;
        } while (usedSeconds < cpuSeconds);

        return new KernelTiming(meterYears / usedSeconds, totals);
    }

    /// <summary>
    /// Homes and shops of 9,000 to 55,000 kWh a year: large enough for one hour in the wrong band to show in a total.
    /// </summary>
    private static int[][] DrawMeters() => [.. Enumerable.Range(0, Meters).Select(DrawHourlyWh)];

    private static int[] DrawHourlyWh(int meter)
    {
        var random = new SeededRandom(meter);
        var profile = LoadProfile.ForUse(meter % 2 == 0 ? Use.Business : Use.Resident);
        var meanWh = 1000 + (350 * meter);
        var newYear = Rome.Zone.AtStartOfDay(KernelTariff.Year.From);
        var wh = new int[Rome.HoursIn(KernelTariff.Year)];
        for (var hour = 0; hour < wh.Length; hour++)
        {
            var time = newYear.PlusHours(hour);
            var noise = random.Between("wh", 0.5m, 1.5m, hour);
            wh[hour] = (int)Round.To(0, meanWh * profile.WeightOf(time.Date, time.Hour) * noise);
        }

        return wh;
    }

    private static void RequireSameTotals(KernelTiming ours, KernelTiming peer)
    {
        for (var meter = 0; meter < Meters; meter++)
        {
            for (var month = 0; month < 12; month++)
            {
                var our = ours.Totals[meter][month];
                var their = peer.Totals[meter][month];
                if (Math.Abs(our - their) > MostDifference)
                {
                    throw new CommandException(
                        $"the totals differ: month {month + 1} of meter {meter + 1} "
                            + $"costs {our} here, and {their} by the peer"
                    );
                }
            }
        }
    }
}
