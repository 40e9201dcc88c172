using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Billing.Gateway.Console;
using Billing.Gateway.Files;
using Billing.Gateway.Routing;
using Billing.Platform.Messaging;
using Billing.ServiceDefaults.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Billing.UnitTests.Pins;

internal sealed record ApiCall(string Method, string Path, IReadOnlyList<string> Query, JsonNode? Body);

/// <summary>The console's services, before a stand-in for the API that notes each call and knows of nothing.</summary>
internal sealed class ConsoleBackend : IAsyncDisposable
{
    private readonly ConcurrentQueue<ApiCall> _calls = [];
    private readonly WebApplication _app;

    private ConsoleBackend()
    {
        var builder = WebDefaults.CreateBuilder("gateway", ["--urls=http://127.0.0.1:0", "--ServiceKey=made-up"]);
        builder.Services.AddSingleton<ServiceClient>().AddSingleton<StoredFileClient>().AddConsole();
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        ServiceProgram.RemoveWorkers(builder.Services);
        _app = builder.Build();
        _app.Run(Answer);
    }

    public static async Task<ConsoleBackend> Start()
    {
        var backend = new ConsoleBackend();
        await backend._app.StartAsync();
        foreach (var service in Enum.GetValues<Service>())
        {
            backend._app.Configuration[$"Services:{service}"] = backend._app.Urls.Single();
        }

        return backend;
    }

    /// <summary>Does something as a page would, for a visit about the id <c>x</c>.</summary>
    public async Task<List<ApiCall>> CallsOf(Func<IServiceProvider, Task> act)
    {
        _calls.Clear();
        await using var scope = _app.Services.CreateAsyncScope();
        var http = new DefaultHttpContext
        {
            RequestServices = scope.ServiceProvider,
            Request = { QueryString = new("?id=x") },
        };
        scope.ServiceProvider.GetRequiredService<IHttpContextAccessor>().HttpContext = http;
        try
        {
            await act(scope.ServiceProvider);
        }
        catch (Gateway.Console.Api.MissingException)
        {
            // The call was made, and that is all that is wanted.
        }

        return [.. _calls];
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private async Task Answer(HttpContext http)
    {
        var request = http.Request;
        if (request.Path.StartsWithSegments("/api"))
        {
            var body = request.HasJsonContentType() ? await JsonNode.ParseAsync(request.Body) : null;
            _calls.Enqueue(new ApiCall(request.Method, request.Path.Value!, [.. request.Query.Keys], body));
        }

        var answer = request switch
        {
            { Path.Value: "/internal/status" } => Results.Text("[]"),
            _ when request.Query.ContainsKey("limit") => Results.Text("""{"items":[]}"""),
            _ => Results.NotFound(),
        };
        await answer.ExecuteAsync(http);
    }
}
