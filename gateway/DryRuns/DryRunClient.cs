using System.Text.Json.Nodes;
using Billing.Gateway.Monitoring;
using Billing.Gateway.Routing;
using Billing.Platform.DryRuns;
using Billing.Platform.Messaging;

namespace Billing.Gateway.DryRuns;

/// <param name="Body">The route's usual answer, or the problem details of a refusal.</param>
/// <param name="Effect">Null if it was refused.</param>
internal sealed record DryRunReply(int Status, JsonNode? Body, DryRunEffect? Effect);

/// <summary>Takes a request through its own service, and its messages through the others, without effect.</summary>
internal static class DryRunClient
{
    public static async Task<DryRunReply> Try(
        this ServiceClient services,
        Service owner,
        TriedRequest request,
        CancellationToken cancel
    )
    {
        // What an earlier request has yet to change would be taken for an effect of this one.
        await Status.WaitForRest(services, cancel);
        var relay = new DryRunRelay(owner, request);
        while (relay.FindNext() is { } service)
        {
            using var order = new HttpRequestMessage(HttpMethod.Post, DryRunOrder.Path)
            {
                Content = JsonContent.Create(relay.BuildOrder(service), options: BillingJson.Options),
            };
            using var response = await services.Forward(service, order, cancel);
            if (!response.IsSuccessStatusCode)
            {
                return await ReadRefusal(service, response);
            }

            var outcome = await response.Content.ReadFromJsonAsync<DryRunOutcome>(BillingJson.Options, cancel);
            relay.Record(service, outcome ?? throw new InvalidOperationException("A dry run has no outcome."));
        }

        return new DryRunReply(StatusCodes.Status200OK, relay.Answer, relay.SumUp());
    }

    private static async Task<DryRunReply> ReadRefusal(Service service, HttpResponseMessage response)
    {
        var status = (int)response.StatusCode;
        if (status == StatusCodes.Status503ServiceUnavailable)
        {
            throw new ServiceDownException(service);
        }

        return new DryRunReply(status, await ServiceClient.ReadJson(response.Content), Effect: null);
    }
}
