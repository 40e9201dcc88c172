namespace Billing.Platform.Messaging;

/// <summary>A message that carries a batch, seen as one part for each supply. A supply's items stay together.</summary>
/// <param name="Keys">The supplies' ids, or the PODs in a message about points.</param>
/// <param name="Only">Gives the same message with only some of them.</param>
internal sealed record MessageParts(IReadOnlyList<string> Keys, Func<IReadOnlyList<string>, object> Only)
{
    /// <returns>
    /// Null for a message that is no batch of supplies. A batch of a trial of rates stays whole too, since the trial
    /// counts its batches and takes each only once.
    /// </returns>
    public static MessageParts? From(object message) =>
        message switch
        {
            SuppliesChanged all => Split(all.Supplies, item => item.Supply.Id, some => all with { Supplies = some }),
            TechnicalDataReceived all => Split(all.Points, item => item.Data.Pod, some => all with { Points = some }),
            ProtectionsReceived all => Split(all.Points, item => item.Data.Pod, some => all with { Points = some }),
            ConsumptionMeasured all => Split(all.Months, item => item.Supply, some => all with { Months = some }),
            RatingRequested { Proposal: null } all => Split(
                all.Supplies,
                id => id,
                some => all with { Supplies = some }
            ),
            OfferTrialRequested all => Split(all.Supplies, id => id, some => all with { Supplies = some }),
            MonthsRated all => Split(all.Months, item => item.Supply, some => all with { Months = some }),
            MonthsClosed all => Split(all.Supplies, item => item.Supply, some => all with { Supplies = some }),
            VoidingsChanged all => Split(all.Supplies, id => id, some => all with { Supplies = some }),
            OutlooksRequested all => Split(all.Requests, item => item.Supply.Id, some => all with { Requests = some }),
            OutlooksMeasured all => Split(
                all.Outlooks,
                item => item.Request.Supply.Id,
                some => all with { Outlooks = some }
            ),
            OutlooksPriced all => Split(all.Outlooks, item => item.Supply, some => all with { Outlooks = some }),
            _ => null,
        };

    private static MessageParts Split<TItem, TKey>(
        IReadOnlyList<TItem> items,
        Func<TItem, TKey> keyOf,
        Func<IReadOnlyList<TItem>, object> rebuild
    )
    {
        var byKey = items.ToLookup(item => $"{keyOf(item)}");
        return new MessageParts(Keys: [.. byKey.Select(group => group.Key)], Only: keys =>
            rebuild([.. keys.SelectMany(key => byKey[key])])
        );
    }
}
