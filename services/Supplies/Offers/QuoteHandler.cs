using Billing.Platform.Messaging;
using Billing.Platform.Storage;

namespace Billing.Supplies.Offers;

/// <summary>Keeps a copy of each quote that rating issues.</summary>
internal sealed class QuoteHandler : IHandler<QuoteIssued>
{
    public Task Handle(QuoteIssued message, UnitOfWork work)
    {
        work.Session.Store(new QuoteCopy(message.Id, message));
        return Task.CompletedTask;
    }
}
