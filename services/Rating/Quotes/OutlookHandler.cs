using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Pricing.Quotes;
using Billing.Rating.Lists;

namespace Billing.Rating.Quotes;

/// <summary>Prices the plan years that Invoicing has asked about, and answers it.</summary>
internal sealed class OutlookHandler(PriceListStore priceLists) : IHandler<OutlooksMeasured>
{
    public async Task Handle(OutlooksMeasured message, UnitOfWork work)
    {
        var lists = await priceLists.LoadCurrent(work);
        List<Outlook> outlooks = [.. message.Outlooks.Select(measured => Outlooks.Price(measured, lists))];

        // Only an outlook that a bill cannot do without is kept. Any other is asked for afresh with the next bill.
        var open = await work.Load<OpenOutlook>(outlooks.Select(outlook => outlook.Key));
        foreach (var (measured, outlook) in message.Outlooks.Zip(outlooks))
        {
            if (HoldsUpBill(measured.Request, outlook))
            {
                work.Session.Store(new OpenOutlook(outlook.Key, measured));
            }
            else if (open.ContainsKey(outlook.Key))
            {
                work.Session.Delete<OpenOutlook>(outlook.Key);
            }
        }

        work.Publish(new OutlooksPriced(outlooks));
    }

    private static bool HoldsUpBill(OutlookRequest request, Outlook outlook)
    {
        var lacksOpeningQuote = request.Opening is not null && outlook.Opening is null;
        return outlook.VatRate is null || lacksOpeningQuote;
    }
}
