using System.Text.Json.Nodes;
using Billing.Gateway.Access;
using Billing.Gateway.Console;
using Billing.Gateway.Files;
using Billing.Gateway.Monitoring;
using Billing.Gateway.Routing;
using Billing.Gateway.Verifying;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Billing.UnitTests.Pins;

/// <summary>
/// The tests that start the programs run apart from the others, whose load could make the gateway give up on a service.
/// </summary>
[CollectionDefinition(nameof(Programs), DisableParallelization = true)]
public sealed class OnStartedPrograms;

/// <summary>What the five services and the gateway say of themselves, with no database and no broker.</summary>
internal sealed record Programs(IReadOnlyList<StoreSchema> Stores, JsonNode ApiDocument)
{
    private static readonly Lazy<Task<Programs>> Once = new(() => Task.Run(Ask));

    public static Task<Programs> Described => Once.Value;

    private static async Task<Programs> Ask()
    {
        var folder = Directory.CreateTempSubdirectory("billing-pins-");
        List<IHost> hosts = [];
        try
        {
            List<StoreSchema> stores = [];
            List<string> addresses = [];
            foreach (var service in Enum.GetValues<Service>())
            {
                var (host, schema) = ServiceProgram.Load(service, Settings(folder));
                hosts.Add(host);
                stores.Add(schema);
                await host.StartAsync();
                await WarmUp(host);
                addresses.Add($"--Services:{service}={AddressOf(host)}");
            }

            var gateway = Gateway([.. Settings(folder), .. addresses]);
            hosts.Add(gateway);
            stores.Add(new StoreSchema(gateway.Services.GetRequiredService<Store>()));
            await gateway.StartAsync();

            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            var document = await http.GetStringAsync($"{AddressOf(gateway)}/api/openapi.json");
            return new Programs(stores, JsonNode.Parse(document)!);
        }
        finally
        {
            foreach (var host in hosts)
            {
                await host.StopAsync();
                await ((IAsyncDisposable)host).DisposeAsync();
            }

            folder.Delete(recursive: true);
        }
    }

    /// <summary>
    /// The gateway opens its database before it maps a route, so its entry point cannot be run here.
    /// An integration test holds the real one to the same pin.
    /// </summary>
    private static WebApplication Gateway(string[] settings)
    {
        var builder = WebDefaults.CreateBuilder("gateway", settings);
        builder.Services.AddSingleton<ServiceClient>().AddSingleton<FileIntake>().AddSingleton<StoredFileClient>();
        builder.Services.AddSingleton<MisreadFileCommands>();
        builder.Services.AddSingleton<FailedMessageClient>().AddAccess(builder.Configuration).AddConsole();
        ServiceProgram.RemoveWorkers(builder.Services);

        var app = builder.Build();
        app.MapStatus();
        app.MapFiles();
        app.MapAccess();
        app.MapFailedMessages();
        StoreVerifier.Map(app);
        app.MapApiDescription();
        return app;
    }

    /// <summary>A service's first document takes seconds to compile, and the gateway waits only so long.</summary>
    private static async Task WarmUp(IHost service)
    {
        var documents = service.Services.GetRequiredKeyedService<IOpenApiDocumentProvider>("v1");
        await documents.GetOpenApiDocumentAsync();
    }

    private static string[] Settings(DirectoryInfo folder) =>
        [
            "--urls=http://127.0.0.1:0",
            "--Database=Host=database.invalid",
            "--Broker=amqp://broker.invalid",
            "--ServiceKey=made-up",
            $"--DataFolder={folder.FullName}",
        ];

    private static string AddressOf(IHost host) =>
        host
            .Services.GetRequiredService<IServer>()
            .Features.GetRequiredFeature<IServerAddressesFeature>()
            .Addresses.Single();
}
