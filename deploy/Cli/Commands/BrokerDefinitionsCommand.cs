using System.CommandLine;
using Billing.Stack.Servers;

namespace Billing.Cli.Commands;

internal static class BrokerDefinitionsCommand
{
    public static Command Create()
    {
        var data = SharedOptions.Data();
        var vhost = new Option<string>("--vhost")
        {
            Description = "The virtual host in the setting Broker",
            DefaultValueFactory = _ => "/",
        };
        var command = new Command(
            "broker-definitions",
            "Prints the accounts of distributors and accounting systems, for an existing RabbitMQ to import"
        )
        {
            data,
            vhost,
        };
        command.SetAction(given =>
            Console.WriteLine(
                BrokerAccounts.DefinitionsFor(given.GetRequiredValue(data), given.GetRequiredValue(vhost))
            )
        );
        return command;
    }
}
