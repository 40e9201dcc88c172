using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Pricing.Quotes;
using Billing.Rating.Lists;
using Marten;

namespace Billing.Rating.Quotes;

/// <summary>
/// An outlook that lacked an input. It is priced again whenever the lists change, since a first instalment may be
/// waiting for it.
/// </summary>
internal sealed record OpenOutlook(string Id, MeasuredOutlook Outlook) : IDocument
{
    public static string StreamPrefix => "outlook";

    public static void Register(StoreOptions store) => store.Document<OpenOutlook>();

    public static async Task AskAgain(UnitOfWork work)
    {
        foreach (var batch in (await work.Session.Query<OpenOutlook>().ToListAsync()).Chunk(UnitOfWork.BatchSize))
        {
            work.Publish(new OutlooksMeasured([.. batch.Select(open => open.Outlook)]));
        }
    }
}

internal sealed class OutlookHandler(PriceListStore copies) : IHandler<OutlooksMeasured>
{
    public async Task Handle(OutlooksMeasured message, UnitOfWork work)
    {
        var lists = await copies.LoadCurrent(work);
        List<Outlook> outlooks = [.. message.Outlooks.Select(measured => Outlooks.Price(measured, lists))];

        // Only an outlook that a bill cannot do without is kept. Any other is asked for afresh with the next bill.
        var open = await work.Load<OpenOutlook>(outlooks.Select(outlook => outlook.Key));
        foreach (var (measured, outlook) in message.Outlooks.Zip(outlooks))
        {
            if (outlook.VatRate is null || (measured.Request.Opening is not null && outlook.Opening is null))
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
}
