using Billing.Platform.Messaging;
using Billing.Platform.Storage;

namespace Billing.Rating.Quotes;

internal sealed class RetirementHandler : IHandler<OfferRetirementChanged>
{
    public async Task Handle(OfferRetirementChanged message, UnitOfWork work)
    {
        await work.Lock($"retirement/{message.Offer}");
        var known = await work.Session.LoadAsync<RetirementCopy>(message.Offer);
        if (message.Revision > (known?.Latest.Revision ?? 0))
        {
            work.Session.Store(new RetirementCopy(message.Offer, message));
        }
    }
}
