using System.CommandLine;
using Billing.Cli.Api;
using Billing.Stack.Data;

namespace Billing.Cli.Commands;

internal static class VerifyCommand
{
    private const string KeyVariable = "BILLING_ApiKey";

    public static Command Create()
    {
        var data = new Option<string?>("--data")
        {
            Description = "The data folder of a system that is up. Left out, it is data",
        };
        var url = new Option<string?>("--url")
        {
            Description = $"The gateway's address, in place of --data. The key is read from {KeyVariable}",
        };
        var command = new Command("verify", "Audits a live system, and exits with 1 if anything stored cannot be right")
        {
            data,
            url,
        };
        command.SetAction(
            async (given, stop) =>
            {
                var (address, key) = FindSystem(given.GetValue(data), given.GetValue(url));
                await RequireHealth(address, stop);
                using var api = new ApiClient(address, key, stop);
                return await Run(api, Console.Out);
            }
        );
        return command;
    }

    /// <summary>Writes each finding as it comes, and then what was checked.</summary>
    /// <returns>The exit status.</returns>
    public static async Task<int> Run(ApiClient api, TextWriter output)
    {
        var recordsChecked = new OrderedDictionary<ServiceCheck, long>();
        var findings = 0;
        var unsettled = 0;
        var after = "";
        while (after is not null)
        {
            var page = await api.Get($"verification?after={Uri.EscapeDataString(after)}");
            foreach (var finding in page.GetItems("findings"))
            {
                output.WriteLine($"{finding["service"]} {finding["check"]} {finding["record"]}: {finding["problem"]}");
                findings++;
            }

            foreach (var count in page.GetItems("checked"))
            {
                var check = new ServiceCheck(count.GetText("service"), count.GetText("check"));
                recordsChecked[check] = recordsChecked.GetValueOrDefault(check) + count.GetLong("records");
            }

            unsettled += page.GetInt("unsettled");
            after = page["next"]?.ToString();
        }

        WriteCounts(recordsChecked, unsettled, output);
        output.WriteLine($"Findings: {findings}");
        return findings == 0 ? 0 : 1;
    }

    /// <summary>
    /// Asks once and without the key, where the API's client would insist on a wrong address for minutes.
    /// </summary>
    public static async Task RequireHealth(Uri address, CancellationToken stop)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        try
        {
            (await http.GetAsync(new Uri(address, "health"), stop)).EnsureSuccessStatusCode();
        }
        catch (HttpRequestException error)
        {
            throw new CommandException($"{address}health shows no healthy system: {error.Message}");
        }
    }

    private static void WriteCounts(
        OrderedDictionary<ServiceCheck, long> recordsChecked,
        int unsettled,
        TextWriter output
    )
    {
        foreach (var service in recordsChecked.GroupBy(count => count.Key.Service))
        {
            var counts = service.Select(count => $"{count.Key.Check} {count.Value}");
            output.WriteLine($"Checked in {service.Key}: {string.Join(", ", counts)}");
        }

        if (unsettled > 0)
        {
            output.WriteLine(
                $"Not judged, since messages were under way: {unsettled}. Verify again when the system is at rest."
            );
        }
    }

    private static (Uri Address, string Key) FindSystem(string? dataFolder, string? url)
    {
        var variable = Environment.GetEnvironmentVariable(KeyVariable);
        var key = string.IsNullOrEmpty(variable) ? null : variable;
        if (url is null)
        {
            var live = new LiveFolder(dataFolder ?? "data");
            return (live.Gateway(), key ?? live.ApiKey());
        }

        if (dataFolder is not null)
        {
            throw new CommandException("give --data or --url, not both");
        }

        if (!Uri.TryCreate(url.TrimEnd('/') + "/", UriKind.Absolute, out var address) || !IsSafeForKey(address))
        {
            throw new CommandException(
                "--url must start with https://, or with http:// on loopback, since the key is sent to it"
            );
        }

        if (key is null)
        {
            throw new CommandException($"--url needs an administrator's key in the variable {KeyVariable}");
        }

        return (address, key);
    }

    private static bool IsSafeForKey(Uri address) =>
        address is { Scheme: "https" } or { Scheme: "http", IsLoopback: true };

    private sealed record ServiceCheck(string Service, string Check);
}
