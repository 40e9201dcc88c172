using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Reports.RateImpacts;

/// <summary>Adds one part of rating's trial of proposed rates to their impact. A part counts once.</summary>
internal sealed class RatesTriedHandler : IHandler<RatesTried>
{
    public async Task Handle(RatesTried message, UnitOfWork work)
    {
        var (fileId, part, parts) = message.Proposal;
        await work.Lock(Locks.RateImpact(fileId));
        var impact = await work.Session.LoadAsync<RateImpact>(fileId) ?? new RateImpact(fileId, parts, Received: []);
        if (impact.Received.Contains(part))
        {
            return;
        }

        var accounts = await work.Load<Account>(message.Months.Select(month => month.Supply.ToString()));
        work.Session.Store(impact.Add(message, accounts));
    }
}
