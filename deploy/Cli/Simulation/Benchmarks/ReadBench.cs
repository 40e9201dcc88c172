using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using System.Xml;
using Billing.Cli.Simulation.MadeUp;
using Billing.Inputs;
using Billing.Stack;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// Times the reading of SII flows. Each measurement runs in a fresh process, so that its peak memory is its own and its
/// time includes compiling.
/// </summary>
internal static class ReadBench
{
    private const int Repeats = 3;
    private const int MostPods = 999_999;
    private const string ChildCommand = "measure-read";
    private const string BareOption = "--bare";

    private static readonly YearMonth Month = new(2026, 1);
    private static readonly LocalDate Sent = new(2026, 2, 5);

    private static readonly FlowKind[] Flows =
    [
        new("registers", FlowCodes.PeriodicRegisters, DrawRegisters),
        new("curves", FlowCodes.Curves, DrawCurve),
    ];

    public static async Task Run(IDictionary<string, double> results, CancellationToken stop)
    {
        using var folder = new ScratchFolder();
        foreach (var flow in Flows)
        {
            await Console.Error.WriteLineAsync($"Reading SII {flow.Name}...");
            var large = WriteFlow(Path.Combine(folder.Path, "large"), flow, SplitFiles.MostBytes);
            var small = WriteFlow(Path.Combine(folder.Path, "small"), flow, SplitFiles.MostBytes / 10);

            var ours = await MeasureMedian([large], stop);
            var tenth = await MeasureMedian([small], stop);
            var baseline = await MeasureMedian([large, BareOption], stop);
            results[$"sii_{flow.Name}_25mb_seconds"] = ours.Seconds;
            results[$"sii_{flow.Name}_25mb_peak_mb"] = ours.PeakMb;
            results[$"sii_{flow.Name}_25mb_bare_xml_seconds"] = baseline.Seconds;
            results[$"sii_{flow.Name}_tenfold_time_ratio"] = Math.Round(ours.Seconds / tenth.Seconds, 1);
        }
    }

    /// <summary>The hidden command by which <see cref="Run"/> takes one measurement.</summary>
    public static Command CreateChildCommand()
    {
        var file = new Argument<string>("FILE");
        var bare = new Option<bool>(BareOption);
        var command = new Command(ChildCommand, "") { file, bare };
        command.Hidden = true;
        command.SetAction(given =>
            PrintMeasurement(given.GetValue(bare) ? PassOverXml : ReadFlow, given.GetRequiredValue(file))
        );
        return command;
    }

    private static void PrintMeasurement(Action<string> read, string path)
    {
        var start = Stopwatch.GetTimestamp();
        read(path);
        var seconds = Math.Round(Stopwatch.GetElapsedTime(start).TotalSeconds, 3);
        var peakMb = Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000;
        Console.WriteLine(JsonSerializer.Serialize(new Measurement(seconds, peakMb)));
    }

    /// <summary>The baseline: .NET's XML reader passing over the file, and understanding nothing.</summary>
    private static void PassOverXml(string path)
    {
        using var xml = XmlReader.Create(path);
        while (xml.Read()) { }
    }

    private static void ReadFlow(string path)
    {
        var file = new InputFile(Path.GetFileName(path), File.ReadAllBytes(path));
        var read = InputReader.Read(file, new ReadOptions(null, default, new SiiCodes()));
        if (read.Problems is [var problem, ..])
        {
            throw new CommandException(problem.In(path));
        }
    }

    /// <summary>One file, with as many PODs' January as fit.</summary>
    private static string WriteFlow(string folder, FlowKind flow, int bytes)
    {
        var random = new Random(1);
        var blocks = Enumerable.Range(1, MostPods).Select(number => flow.DrawBlock(MadeUpCodes.PodFor(number), random));
        return FlowFiles
            .Write(Directory.CreateDirectory(folder).FullName, flow.Code, Month, Sent, blocks, bytes)
            .First();
    }

    private static string DrawCurve(Pod pod, Random random) =>
        FlowBlocks.Curve(pod, DayRange.Of(Month), (_, _) => random.Next(1000));

    private static string DrawRegisters(Pod pod, Random random)
    {
        return FlowBlocks.Registers(pod, DayRange.Of(Month).To, new Energy(DrawWh(), DrawWh(), DrawWh()));

        long DrawWh() => random.Next(9999) * 1000;
    }

    private static async Task<Measurement> MeasureMedian(string[] arguments, CancellationToken stop)
    {
        List<Measurement> runs = [];
        while (runs.Count < Repeats)
        {
            runs.Add(await MeasureInChild(arguments, stop));
        }

        return runs.OrderBy(run => run.Seconds).ElementAt(Repeats / 2);
    }

    private static async Task<Measurement> MeasureInChild(string[] arguments, CancellationToken stop)
    {
        using var child = ChildProgram.Start(ChildProgram.ThisProgram([ChildCommand, .. arguments]));
        var printed = await child.StandardOutput.ReadToEndAsync(stop);
        await child.WaitForExitAsync(stop);
        var measurement = child.ExitCode == 0 ? JsonSerializer.Deserialize<Measurement>(printed) : null;
        return measurement ?? throw new CommandException("a measurement failed");
    }

    private sealed record FlowKind(string Name, string Code, Func<Pod, Random, string> DrawBlock);

    private sealed record Measurement(double Seconds, long PeakMb);
}
