using System.CommandLine;

namespace Billing.Cli.Commands;

/// <summary>The options, and kinds of option, that several commands have.</summary>
internal static class SharedOptions
{
    public static Option<int?> Port() =>
        new("--port")
        {
            Description = "The API's port on 127.0.0.1. Left out, it is 8080 for up and any free one for demo",
        };

    public static Option<string> Data() =>
        new("--data") { Description = "Where everything is stored", DefaultValueFactory = _ => "data" };

    public static Option<bool> Json() => new("--json") { Description = "Print one JSON object" };

    public static Option<int> Copies() =>
        Count("--copies", "How many processes each service has", usual: 1, least: 1, most: 8);

    public static Option<int> Count(string name, string description, int usual, int least, int most)
    {
        var option = new Option<int>(name) { Description = description, DefaultValueFactory = _ => usual };
        option.Validators.Add(given =>
        {
            // What is not a number at all is refused by the parser.
            if (given.Tokens is not [var token] || !int.TryParse(token.Value, out var count))
            {
                return;
            }

            if (count < least || count > most)
            {
                given.AddError($"{name} must be from {least} to {most}.");
            }
        });
        return option;
    }
}
