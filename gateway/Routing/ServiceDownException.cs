using Billing.Platform.Messaging;

namespace Billing.Gateway.Routing;

internal sealed class ServiceDownException(Service service, Exception? cause = null)
    : HttpRequestException($"The service {service.Word()} is not answering.", cause)
{
    public Service Service => service;
}
