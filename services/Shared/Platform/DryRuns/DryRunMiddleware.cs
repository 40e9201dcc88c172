using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.Features;

namespace Billing.Platform.DryRuns;

/// <summary>Carries out the gateway's <see cref="DryRunOrder"/> with the service's real routes and handlers.</summary>
internal sealed class DryRunMiddleware(Service service, Store store, IServiceProvider services)
{
    // Each takes up to two of the service's connections, which real work needs more.
    private static readonly SemaphoreSlim Turns = new(2);

    private readonly IDryRunReporter? _reporter = services.GetService<IDryRunReporter>();

    /// <summary>It comes before the routing, since it is the order's own request that is routed.</summary>
    public static void Use(WebApplication app, Service service)
    {
        var middleware = new DryRunMiddleware(service, app.Services.GetRequiredService<Store>(), app.Services);
        app.Use(middleware.TakeOrder);
        app.UseRouting();
        app.Use(RefuseWhatCannotBeTried);
    }

    private static Task RefuseWhatCannotBeTried(HttpContext http, RequestDelegate next)
    {
        if (DryRun.Current is not null && http.GetEndpoint() is { } endpoint)
        {
            DryRunRule.Require(endpoint);
        }

        return next(http);
    }

    private async Task TakeOrder(HttpContext http, RequestDelegate next)
    {
        if (http.Request.Path != DryRunOrder.Path)
        {
            await next(http);
            return;
        }

        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        var order = await JsonSerializer.DeserializeAsync<DryRunOrder>(http.Request.Body, BillingJson.Options)
            ?? throw new BadHttpRequestException("The order is null.");
        var result = await CarryOutInTurn(order, http, next);
        await result.ExecuteAsync(http);
    }

    private async Task<IResult> CarryOutInTurn(DryRunOrder order, HttpContext http, RequestDelegate routes)
    {
        await Turns.WaitAsync(http.RequestAborted);
        try
        {
            var coverage = new DryRunCoverage(order.Followed);
            return await store.InDoomedTransaction(transaction =>
            {
                var dryRun = new DryRun(transaction, coverage, _reporter, http.RequestAborted);
                return dryRun.Enclose(() => CarryOut(order, dryRun, coverage, new InnerRequest(http, routes)));
            });
        }
        finally
        {
            Turns.Release();
        }
    }

    private async Task<IResult> CarryOut(DryRunOrder order, DryRun dryRun, DryRunCoverage coverage, InnerRequest inner)
    {
        JsonNode? answer = null;
        if (order.Request is { } request)
        {
            var response = await inner.Send(request);
            if (response.IsRefusal)
            {
                return response.ToResult();
            }

            answer = response.ReadJson();
        }

        dryRun.KeepEverything();
        var outgoing = await PassOn(dryRun);
        foreach (var message in order.Messages)
        {
            await Handle(message);
            outgoing.AddRange(await PassOn(dryRun));
        }

        var effects = await Report(dryRun);
        return Results.Ok(
            new DryRunOutcome(answer, outgoing, [.. coverage.Followed], [.. coverage.NotFollowed], effects)
        );
    }

    /// <summary>Handles what the service has sent to itself, and whatever that leads to.</summary>
    /// <returns>What it has sent to others.</returns>
    private async Task<List<TriedMessage>> PassOn(DryRun dryRun)
    {
        List<TriedMessage> outgoing = [];
        while (dryRun.Published.TryDequeue(out var published))
        {
            var message = TriedMessage.From(published);
            var consumers = message.FindKind().To;
            if (consumers.Contains(service))
            {
                await Handle(message);
            }

            if (consumers.Any(consumer => consumer != service))
            {
                outgoing.Add(message);
            }
        }

        return outgoing;
    }

    private Task Handle(TriedMessage message)
    {
        var type = message.FindKind().Message;
        var handlerType = typeof(IHandler<>).MakeGenericType(type);
        var handler = services.GetRequiredService(handlerType);
        var handle = handlerType.GetMethods().Single();
        var body = message.Body.Deserialize(type, BillingJson.Options);
        return store.InTransaction(work =>
            handle.Invoke(handler, BindingFlags.DoNotWrapExceptions, null, [body, work], null) as Task
            ?? throw new InvalidOperationException("A handler gave no task.")
        );
    }

    /// <summary>The dry run still holds its locks, so no real change comes between the two readings.</summary>
    private async Task<List<SupplyEffect>> Report(DryRun dryRun)
    {
        if (_reporter is null)
        {
            return [];
        }

        await using var real = store.OpenCommittedSession();
        await using var tried = store.OpenReadSession();
        return await _reporter.Compare(real, tried, [.. dryRun.Written]);
    }
}
