using Billing.Gateway.Routing;
using Billing.Platform.Api;
using Billing.Platform.Messaging;

namespace Billing.Gateway.Monitoring;

/// <summary>The messages that the services have parked.</summary>
internal sealed class FailedMessageClient(ServiceClient services)
{
    private const string Path = "/internal/failed-messages";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>A service that does not answer is left out. <c>/health</c> names it.</summary>
    public async Task<Page<FailedMessage>> List(PageRequest page, CancellationToken cancel)
    {
        var path = $"{Path}?limit={page.Size()}&after={Uri.EscapeDataString(page.After ?? "")}";
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(Patience);
        var lists = await Task.WhenAll(Enum.GetValues<Service>().Select(ListIn));
        return page.SortAndCut(lists.SelectMany(list => list), message => message.Cursor());

        async Task<List<FailedMessage>> ListIn(Service service)
        {
            try
            {
                return await services.Get<List<FailedMessage>>(service, path, limit.Token) ?? [];
            }
            catch (Exception e) when (IsNoAnswer(e) && !cancel.IsCancellationRequested)
            {
                return [];
            }
        }
    }

    /// <summary>Puts a message back in its service's queue. If it fails again, it is listed again.</summary>
    /// <returns>False if there is no such message.</returns>
    /// <exception cref="BadHttpRequestException">A 409, whose message says why it cannot be done.</exception>
    public Task<bool> Retry(Service service, string id, CancellationToken cancel) => Ask(service, id, "retry", cancel);

    /// <summary>Deletes a stray.</summary>
    /// <inheritdoc cref="Retry"/>
    public Task<bool> Discard(Service service, string id, CancellationToken cancel) =>
        Ask(service, id, "discard", cancel);

    public static bool IsNoAnswer(Exception failure) =>
        failure is HttpRequestException or IOException or OperationCanceledException;

    private async Task<bool> Ask(Service service, string id, string action, CancellationToken cancel)
    {
        if (!Guid.TryParse(id, out var messageId))
        {
            return false;
        }

        var outcome = await services.PostOrNull<ParkedMessageOutcome>(
            service,
            $"{Path}/{messageId}/{action}",
            [],
            cancel
        );
        if (outcome is not { Found: true })
        {
            return false;
        }

        if (outcome.Refusal is not null)
        {
            throw new BadHttpRequestException(outcome.Refusal, StatusCodes.Status409Conflict);
        }

        return true;
    }
}
