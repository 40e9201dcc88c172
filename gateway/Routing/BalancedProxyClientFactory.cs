using Billing.Platform.Messaging;
using Yarp.ReverseProxy.Forwarder;

namespace Billing.Gateway.Routing;

/// <summary>YARP's own balancing would fail the request that finds a copy dead.</summary>
internal sealed class BalancedProxyClientFactory(IConfiguration configuration) : ForwarderHttpClientFactory
{
    protected override HttpMessageHandler WrapHandler(ForwarderHttpClientContext context, HttpMessageHandler handler)
    {
        var service = Enum.GetValues<Service>().Single(candidate => candidate.Word() == context.ClusterId);
        return new ServiceCopyBalancer(ServiceCopyBalancer.ReadAddresses(service, configuration), handler);
    }
}
