using System.CommandLine;
using System.CommandLine.Help;
using Billing.Cli.Replaying;
using Billing.Cli.Simulation.Benchmarks;
using Billing.Cli.Simulation.Demos;
using Billing.Cli.Simulation.Drills;

namespace Billing.Cli.Commands;

/// <summary>The commands of <c>billing</c>, in the order of its help.</summary>
internal static class CommandTree
{
    public static Command Build() =>
        new("billing", "Bills for Italian electricity suppliers")
        {
            new HelpOption { Recursive = true },
            DemoCommand.Create(),
            UpCommand.Create(),
            ReplayCommand.Create(),
            DrillCommand.Create(),
            ReadCommand.Create(),
            QuoteCommand.Create(),
            VerifyCommand.Create(),
            BackupCommands.CreateBackup(),
            BackupCommands.CreateRestore(),
            BrokerDefinitionsCommand.Create(),
            BenchCommand.Create(),
            ReadBench.CreateChildCommand(),
            KernelBench.CreateChildCommand(),
            CheckoutCommands.CreateTest(),
            CheckoutCommands.CreatePackage(),
        };
}
