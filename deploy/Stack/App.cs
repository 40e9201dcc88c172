using System.Net;
using System.Runtime.InteropServices;
using System.Text.Json;
using Billing.Stack.Data;
using Billing.Stack.Processes;

namespace Billing.Stack;

/// <summary>
/// The gateway or a service: a program that lies beside this assembly, and waits for the servers by itself.
/// </summary>
/// <param name="copy">Counted from 1.</param>
internal sealed class App(string name, int port, AppEnvironment environment, int copy = 1) : ISupervised, IWatched
{
    public const string Gateway = "Gateway";

    public static readonly IReadOnlyList<string> Services =
    [
        "Supplies",
        "MeterReading",
        "IndexIngestion",
        "Rating",
        "Invoicing",
    ];

    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false })
    {
        Timeout = TimeSpan.FromSeconds(10),
    };

    public string Program => name;

    /// <summary>Rating, and for further copies Rating-2 and so on.</summary>
    public string Name => name + Suffix;

    public Uri Address { get; } = new($"http://127.0.0.1:{port}");

    /// <summary>Its name in the API and in metrics.</summary>
    public string Label => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    /// <summary>Tells the copies apart in metrics.</summary>
    public string Instance => Label + Suffix;

    private string Suffix => copy == 1 ? "" : $"-{copy}";

    /// <summary>A package holds the runtime itself, and each program has its own launcher.</summary>
    private static bool IsSelfContained => File.Exists(Path.Combine(AppContext.BaseDirectory, "libhostfxr.so"));

    public static void RequireAll()
    {
        foreach (var path in Services.Append(Gateway).Select(PathOf))
        {
            if (!File.Exists(path))
            {
                throw new StackException($"{path} is missing. Build or unpack the system again.");
            }
        }
    }

    public ProcessCommand Prepare(LogFile log, CancellationToken stop)
    {
        var program = IsSelfContained
            ? new ProcessCommand(Path.ChangeExtension(PathOf(name), null))
            : new ProcessCommand(DotnetHost(), PathOf(name));
        return program with
        {
            Folder = AppContext.BaseDirectory,
            Environment = environment.ListeningOn(port).Variables,
        };
    }

    /// <summary>
    /// A service that has lost the broker may still answer 200, as Degraded. The gateway's health speaks for the whole
    /// system.
    /// </summary>
    public async Task<bool> IsReady(CancellationToken cancel) =>
        await AskHealth(HttpMethod.Get, cancel) switch
        {
            (HttpStatusCode.OK, not "Degraded") => true,
            (HttpStatusCode.ServiceUnavailable, ['{', ..] health) => EveryServiceAnswers(health),
            _ => false,
        };

    public async Task<bool> Answers(CancellationToken cancel) =>
        await AskHealth(HttpMethod.Options, cancel) is not null;

    /// <summary>Work that fails must not keep the system from starting: the console shows its cause.</summary>
    private static bool EveryServiceAnswers(string gatewayHealth)
    {
        using var health = JsonDocument.Parse(gatewayHealth);
        return health.RootElement.TryGetProperty("services", out var services)
            && services.EnumerateObject().All(service => service.Value.GetBoolean());
    }

    private static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, $"Billing.{name}.dll");

    /// <summary>The host of the running runtime, which lies in ROOT/shared/Microsoft.NETCore.App/VERSION.</summary>
    private static string DotnetHost()
    {
        var host = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet"));
        return File.Exists(host) ? host : "dotnet";
    }

    /// <returns>Null if there is no answer.</returns>
    private async Task<(HttpStatusCode Status, string Body)?> AskHealth(HttpMethod method, CancellationToken cancel)
    {
        try
        {
            using var request = new HttpRequestMessage(method, new Uri(Address, "/health"));
            using var response = await Http.SendAsync(request, cancel);
            return (response.StatusCode, await response.Content.ReadAsStringAsync(cancel));
        }
        catch (Exception error)
            when (error is HttpRequestException or TaskCanceledException { InnerException: TimeoutException })
        {
            return null;
        }
    }
}
