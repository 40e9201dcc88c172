using System.Diagnostics;
using System.Text.Json;
using System.Xml;
using Billing.Cli.Simulation.MadeUp;
using Billing.Inputs;
using Billing.Stack;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// Each measurement runs in a fresh process, so that its peak memory is its own and its time includes compiling.
/// </summary>
internal static class ReadBench
{
    private const int Repeats = 3;

    public static async Task Run(IDictionary<string, double> results, CancellationToken stop)
    {
        using var folder = new ScratchFolder();
        foreach (var (name, code) in new[] { ("registers", "PNO"), ("curves", "PDO") })
        {
            await Console.Error.WriteLineAsync($"Reading SII {name}...");
            var (large, small) = (
                Flow(Path.Combine(folder.Path, "large"), code, SplitFiles.MostBytes),
                Flow(Path.Combine(folder.Path, "small"), code, SplitFiles.MostBytes / 10)
            );
            var (ours, tenth, baseline) = (
                await Median(large, bare: false, stop),
                await Median(small, bare: false, stop),
                await Median(large, bare: true, stop)
            );
            results[$"sii_{name}_25mb_seconds"] = ours.Seconds;
            results[$"sii_{name}_25mb_peak_mb"] = ours.PeakMb;
            results[$"sii_{name}_25mb_bare_xml_seconds"] = baseline.Seconds;
            results[$"sii_{name}_tenfold_time_ratio"] = Math.Round(ours.Seconds / tenth.Seconds, 1);
        }
    }

    /// <param name="bare">The baseline: .NET's XML reader passing over the file, and understanding nothing.</param>
    public static Task<int> Measure(string path, bool bare)
    {
        var start = Stopwatch.GetTimestamp();
        if (bare)
        {
            using var xml = XmlReader.Create(path);
            while (xml.Read()) { }
        }
        else
        {
            var read = InputReader.Read(
                new InputFile(Path.GetFileName(path), File.ReadAllBytes(path)),
                new ReadOptions(null, default, new SiiCodes())
            );
            if (read.Problems is [var problem, ..])
            {
                throw new CommandException(problem.In(path));
            }
        }

        var seconds = Math.Round(Stopwatch.GetElapsedTime(start).TotalSeconds, 3);
        Console.WriteLine(
            JsonSerializer.Serialize(new Measurement(seconds, Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000))
        );
        return Task.FromResult(0);
    }

    /// <summary>One file, with as many PODs' January as fit.</summary>
    private static string Flow(string folder, string code, int bytes)
    {
        var (month, random) = (new YearMonth(2026, 1), new Random(1));
        var blocks = Enumerable
            .Range(1, 999_999)
            .Select(MadeUpCodes.PodFor)
            .Select(pod =>
                code == "PDO"
                    ? FlowBlocks.Curve(pod, DayRange.Of(month), (_, _) => random.Next(1000))
                    : FlowBlocks.Registers(
                        pod,
                        DayRange.Of(month).To,
                        new Energy(random.Next(9999) * 1000, random.Next(9999) * 1000, random.Next(9999) * 1000)
                    )
            );
        return FlowFiles
            .Write(Directory.CreateDirectory(folder).FullName, code, month, new LocalDate(2026, 2, 5), blocks, bytes)
            .First();
    }

    private static async Task<Measurement> Median(string path, bool bare, CancellationToken stop)
    {
        List<Measurement> runs = [];
        while (runs.Count < Repeats)
        {
            // In a package, the process is the command's own launcher.
            string[] program =
                Path.GetFileName(Environment.ProcessPath) == typeof(ReadBench).Assembly.GetName().Name
                    ? []
                    : [typeof(ReadBench).Assembly.Location];
            string[] arguments = [.. program, "measure-read", path, .. bare ? ["--bare"] : Array.Empty<string>()];
            using var child = Process.Start(
                new ProcessStartInfo(Environment.ProcessPath!, arguments) { RedirectStandardOutput = true }
            )!;
            var printed = await child.StandardOutput.ReadToEndAsync(stop);
            await child.WaitForExitAsync(stop);
            runs.Add(
                child.ExitCode == 0
                    ? JsonSerializer.Deserialize<Measurement>(printed)!
                    : throw new CommandException("a measurement failed")
            );
        }

        return runs.OrderBy(run => run.Seconds).ElementAt(Repeats / 2);
    }

    private sealed record Measurement(double Seconds, long PeakMb);
}
