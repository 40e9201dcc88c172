using System.Net;
using System.Runtime.InteropServices;
using Billing.Stack.Data;
using Billing.Stack.Processes;

namespace Billing.Stack;

/// <summary>The gateway or a service: a program that lies beside this assembly, and waits for the servers by itself.</summary>
internal sealed class App(string name, int port, AppEnvironment environment) : ISupervised
{
    public const string Gateway = "Gateway";

    public static readonly IReadOnlyList<string> Services = ["Supplies", "MeterReading", "IndexIngestion", "Rating", "Invoicing"];

    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromSeconds(10) };

    public string Name => name;

    public Uri Address { get; } = new($"http://127.0.0.1:{port}");

    public static void RequireAll()
    {
        if (Services.Append(Gateway).Select(PathOf).FirstOrDefault(path => !File.Exists(path)) is { } missing)
        {
            throw new StackException($"{missing} is missing. Build or unpack the system again.");
        }
    }

    public Command Prepare(LogFile log, CancellationToken stop) =>
        new(DotnetHost(), PathOf(name)) { Folder = AppContext.BaseDirectory, Environment = environment.ListeningOn(port).Variables };

    /// <summary>The gateway's health speaks for the whole system.</summary>
    public Task<bool> IsReady(CancellationToken cancel) => name == Gateway ? IsHealthy(cancel) : Ports.IsListening(port, cancel);

    private static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, $"Billing.{name}.dll");

    /// <summary>The host of the running runtime, which lies in ROOT/shared/Microsoft.NETCore.App/VERSION.</summary>
    private static string DotnetHost()
    {
        var host = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet"));
        return File.Exists(host) ? host : "dotnet";
    }

    private async Task<bool> IsHealthy(CancellationToken cancel)
    {
        try
        {
            using var response = await Http.GetAsync(new Uri(Address, "/health"), cancel);
            return response.StatusCode == HttpStatusCode.OK;
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException { InnerException: TimeoutException })
        {
            return false;
        }
    }
}
