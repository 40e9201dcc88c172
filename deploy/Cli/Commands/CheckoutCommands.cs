using System.CommandLine;

namespace Billing.Cli.Commands;

/// <summary>
/// The commands that the <c>billing</c> script of a checkout runs by itself. Here they only appear in the help, and
/// tell the user of a package where to find them.
/// </summary>
internal static class CheckoutCommands
{
    public static Command CreateTest()
    {
        var command = new Command("test", "Runs all the tests");
        command.SetAction(_ => Refuse("the tests need the source: run ./billing test in a checkout"));
        return command;
    }

    public static Command CreatePackage()
    {
        var output = new Option<string>("--out") { Description = "Where it is written" };
        var command = new Command("package", "Builds a .tar.gz that runs without the source or .NET") { output };
        command.SetAction(_ =>
            Refuse("a package is built from the source: run ./billing package --out DIR in a checkout")
        );
        return command;
    }

    private static void Refuse(string cause) => throw new CommandException(cause);
}
