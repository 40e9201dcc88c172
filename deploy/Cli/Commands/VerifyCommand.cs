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
                var (address, key) = Find(
                    given.GetValue(data),
                    given.GetValue(url),
                    Environment.GetEnvironmentVariable(KeyVariable) is { Length: > 0 } set ? set : null
                );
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
        var (counts, findings, unsettled) = (new OrderedDictionary<(string Service, string Check), long>(), 0, 0);
        for (var after = ""; after is not null; )
        {
            var page = await api.Get($"verification?after={Uri.EscapeDataString(after)}");
            foreach (var finding in page["findings"]!.AsArray())
            {
                output.WriteLine($"{finding!["service"]} {finding["check"]} {finding["record"]}: {finding["problem"]}");
                findings++;
            }

            foreach (var count in page["checked"]!.AsArray())
            {
                var key = ($"{count!["service"]}", $"{count["check"]}");
                counts[key] = counts.GetValueOrDefault(key) + (long)count["records"]!;
            }

            (unsettled, after) = (unsettled + (int)page["unsettled"]!, page["next"]?.ToString());
        }

        foreach (var service in counts.GroupBy(count => count.Key.Service))
        {
            output.WriteLine(
                $"Checked in {service.Key}: {string.Join(", ", service.Select(count => $"{count.Key.Check} {count.Value}"))}"
            );
        }

        if (unsettled > 0)
        {
            output.WriteLine(
                $"Not judged, since messages were under way: {unsettled}. Verify again when the system is at rest."
            );
        }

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
        catch (HttpRequestException e)
        {
            throw new CommandException($"{address}health shows no healthy system: {e.Message}");
        }
    }

    private static (Uri Address, string Key) Find(string? data, string? url, string? key)
    {
        if (url is null)
        {
            var live = new LiveFolder(data ?? "data");
            return (live.Gateway(), key ?? live.ApiKey());
        }

        return data is not null ? throw new CommandException("give --data or --url, not both")
            : !Uri.TryCreate(url.TrimEnd('/') + "/", UriKind.Absolute, out var address)
            || !(address.Scheme == "https" || address is { Scheme: "http", IsLoopback: true })
                ? throw new CommandException(
                    "--url must start with https://, or with http:// on loopback, since the key is sent to it"
                )
            : (
                address,
                key ?? throw new CommandException($"--url needs an administrator's key in the variable {KeyVariable}")
            );
    }
}
