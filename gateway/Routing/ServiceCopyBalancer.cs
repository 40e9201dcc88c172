using Billing.Platform.Hosting;
using Billing.Platform.Messaging;

namespace Billing.Gateway.Routing;

/// <summary>
/// Gives a service's requests to its copies in turn, and goes round one that is dead. A change that may have reached a
/// copy is never sent to another.
/// </summary>
internal sealed class ServiceCopyBalancer(IReadOnlyList<Uri> addresses, HttpMessageHandler inner)
    : DelegatingHandler(inner)
{
    private const int ShunnedMilliseconds = 3000;

    private readonly long[] _shunnedUntil = new long[addresses.Count];
    private long _turn;

    /// <summary>The setting holds one address, or several between commas, which differ only in host and port.</summary>
    public static IReadOnlyList<Uri> ReadAddresses(Service service, IConfiguration configuration) =>
        [
            .. configuration
                .Required($"Services:{service}")
                .Split(',', StringSplitOptions.TrimEntries)
                .Select(address => new Uri(address)),
        ];

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        CancellationToken cancellationToken
    )
    {
        var path = request.RequestUri?.PathAndQuery
            ?? throw new ArgumentException("The request has no address.", nameof(request));
        var order = ChooseOrder();
        while (true)
        {
            var copy = order.Dequeue();
            request.RequestUri = new Uri(addresses[copy].GetLeftPart(UriPartial.Authority) + path);
            try
            {
                return await base.SendAsync(request, cancellationToken);
            }
            catch (Exception e)
                when (order.Count > 0 && !cancellationToken.IsCancellationRequested && IsSafeToResend(request, e))
            {
                _shunnedUntil[copy] = Environment.TickCount64 + ShunnedMilliseconds;
            }
        }
    }

    /// <summary>All the copies, from the one whose turn it is. Those that failed lately go last.</summary>
    private Queue<int> ChooseOrder()
    {
        var turn = Interlocked.Increment(ref _turn);
        var now = Environment.TickCount64;
        var inTurn = addresses.Select((_, n) => (int)((turn + n) % addresses.Count));
        return new Queue<int>(inTurn.OrderBy(copy => _shunnedUntil[copy] > now));
    }

    private static bool IsSafeToResend(HttpRequestMessage request, Exception failure) =>
        NeverArrived(failure) || (failure is HttpRequestException && IsLookUp(request));

    private static bool NeverArrived(Exception failure) =>
        failure
            is HttpRequestException
                {
                    HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError
                }
                or OperationCanceledException { InnerException: TimeoutException };

    private static bool IsLookUp(HttpRequestMessage request) =>
        request.Method == HttpMethod.Get && request.Content is null;
}
