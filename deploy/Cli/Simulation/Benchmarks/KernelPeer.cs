using System.ComponentModel;
using Billing.Pricing.Calendar;
using Billing.Stack;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>Installs the kernel benchmark's peer in a scratch folder, and runs <c>peer.cjs</c> on it.</summary>
internal static class KernelPeer
{
    private const string Package = "@bellawatt/electric-rate-engine@3.0.1";

    /// <param name="work">The tariff, the meters and the times, as JSON.</param>
    /// <returns>Null if the peer cannot be installed. Standard error then says why.</returns>
    public static async Task<KernelTiming?> Measure(string work, CancellationToken stop)
    {
        using var folder = new ScratchFolder();
        try
        {
            await ChildProgram.Run(new("node", ["--version"]), stop);
            await ChildProgram.Run(
                new(
                    "npm",
                    [
                        "install",
                        "--prefix",
                        folder.Path,
                        "--ignore-scripts",
                        "--no-audit",
                        "--no-fund",
                        "--no-update-notifier",
                        "--loglevel=error",
                        Package,
                    ]
                ),
                stop
            );
        }
        catch (Exception e) when (e is Win32Exception or CommandException)
        {
            await Console.Error.WriteLineAsync(
                $"The peer is left out, and the totals are not compared: {(e is Win32Exception ? "it needs node and npm" : e.Message)}"
            );
            return null;
        }

        var path = Path.Combine(folder.Path, "work.json");
        await File.WriteAllTextAsync(path, work, stop);

        // The peer reads its hours off the process's clock.
        string[] arguments =
        [
            "--single-threaded",
            Path.Combine(AppContext.BaseDirectory, "Simulation", "Benchmarks", "peer.cjs"),
            path,
        ];
        return KernelTiming.Of(
            await ChildProgram.Run(new("node", arguments) { Environment = { ["TZ"] = Rome.Zone.Id } }, stop)
        );
    }
}
