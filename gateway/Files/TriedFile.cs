using System.Text.Json;
using Billing.Gateway.DryRuns;
using Billing.Gateway.Routing;
using Billing.Platform.DryRuns;
using Billing.Platform.Messaging;
using Billing.ServiceDefaults.Files;

namespace Billing.Gateway.Files;

/// <summary>The record that a file would have, and what else would change.</summary>
public sealed record TriedFile(FileRecord File, DryRunEffect Effect)
{
    /// <param name="address">That of one of the service's routes for files.</param>
    internal static async Task<TriedFile> Try(
        ServiceClient services,
        Service owner,
        string address,
        byte[] body,
        CancellationToken cancel
    )
    {
        var request = new TriedRequest(address, new Dictionary<string, string>(), body);
        var reply = await services.Try(owner, request, cancel);
        if (reply.Effect is null || reply.Body.Deserialize<FileRecord>(BillingJson.Options) is not { } record)
        {
            throw new BadHttpRequestException($"{reply.Body?["detail"]}", reply.Status);
        }

        return new TriedFile(record, reply.Effect);
    }
}
