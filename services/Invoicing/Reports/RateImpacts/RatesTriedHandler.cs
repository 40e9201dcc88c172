using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Reports.RateImpacts;

internal sealed class RatesTriedHandler : IHandler<RatesTried>
{
    public async Task Handle(RatesTried message, UnitOfWork work)
    {
        var (id, part, parts) = message.Proposal;
        await work.Lock(Locks.RateImpact(id));
        var impact = await work.Session.LoadAsync<RateImpact>(id) ?? new RateImpact(id, parts, []);
        if (impact.Received.Contains(part))
        {
            return;
        }

        var accounts = await work.Load<Account>(message.Months.Select(month => month.Supply.ToString()));
        var billed = message
            .Months.Where(month =>
                accounts.GetValueOrDefault(month.Supply.ToString())?.CurrentMonth(month.Month)?.Billed is not null
            )
            .ToList();
        work.Session.Store(
            impact with
            {
                Received = [.. impact.Received, part],
                BilledMonths = impact.BilledMonths + billed.Count,
                BilledSupplies = impact.BilledSupplies + billed.DistinctBy(month => month.Supply).Count(),
                Difference = impact.Difference + billed.Sum(month => month.Difference ?? 0),
                UnbilledMonths = impact.UnbilledMonths + message.Months.Count - billed.Count,
            }
        );
    }
}
