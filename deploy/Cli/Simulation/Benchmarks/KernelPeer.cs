using System.ComponentModel;
using System.Diagnostics;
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
            await Install(folder.Path, stop);
        }
        catch (Exception error) when (error is Win32Exception or CommandException)
        {
            var cause = error is Win32Exception ? "it needs node and npm" : error.Message;
            await Console.Error.WriteLineAsync($"The peer is left out, and the totals are not compared: {cause}");
            return null;
        }

        var workFile = Path.Combine(folder.Path, "work.json");
        await File.WriteAllTextAsync(workFile, work, stop);

        var script = Path.Combine(AppContext.BaseDirectory, "Simulation", "Benchmarks", "peer.cjs");
        var peer = new ProcessStartInfo("node", ["--single-threaded", script, workFile]);

        // The peer reads its hours off the process's clock.
        peer.Environment["TZ"] = Rome.Zone.Id;
        return KernelTiming.Parse(await ChildProgram.Run(peer, stop));
    }

    private static async Task Install(string folder, CancellationToken stop)
    {
        string[] options = ["--ignore-scripts", "--no-audit", "--no-fund", "--no-update-notifier", "--loglevel=error"];
        await ChildProgram.Run(new ProcessStartInfo("node", ["--version"]), stop);
        await ChildProgram.Run(new ProcessStartInfo("npm", ["install", "--prefix", folder, .. options, Package]), stop);
    }
}
