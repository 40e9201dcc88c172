using Billing.Platform.Storage;

namespace Billing.Platform.Messaging;

/// <summary>
/// Handles a message inside a transaction. It must assume no order, and change nothing for a version that it already
/// has.
/// </summary>
public interface IHandler<in TMessage>
{
    Task Handle(TMessage message, UnitOfWork work);
}
