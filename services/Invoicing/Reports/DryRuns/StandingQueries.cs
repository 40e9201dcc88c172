using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Issuing.Previews;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Reports.Books;
using Billing.Platform.DryRuns;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Reports.DryRuns;

/// <summary>Loads where supplies stand, as they are and as a dry run leaves them. It knows of no action.</summary>
internal sealed class StandingQueries(IssuingStore issuing, Biller biller) : IDryRunReporter
{
    public SupplyId? FindSupply(object document) =>
        document switch
        {
            Account account => account.Supply?.Id,
            PlanYearSaga year => year.Supply,
            Bill bill => bill.Supply,
            Debt debt => debt.Supply,
            PaymentRecord payment => payment.Supply,
            Refund refund => refund.Supply,
            _ => null,
        };

    public async Task<List<SupplyEffect>> Compare(
        IQuerySession real,
        IQuerySession tried,
        IReadOnlyList<SupplyId> supplies
    )
    {
        List<SupplyEffect> effects = [];
        foreach (var ids in supplies.Select(supply => supply.ToString()).Chunk(UnitOfWork.BatchSize))
        {
            var before = await Load(real, ids);
            foreach (var (id, after) in await Load(tried, ids))
            {
                effects.Add(after.CompareWith(before.GetValueOrDefault(id) ?? new Standing(new Account(id))));
            }
        }

        return effects;
    }

    /// <returns>By the supply's id, for those that exist.</returns>
    private async Task<Dictionary<string, Standing>> Load(IQuerySession session, string[] ids)
    {
        var loaded = await AccountBatch.Load(session, ids);
        var existing = loaded.Values.Where(tracked => tracked.Account.Supply is not null).ToList();
        if (existing.Count == 0)
        {
            return [];
        }

        var accounts = existing.ConvertAll(tracked => tracked.Account);
        var context = await issuing.LoadContext(session, accounts);
        var statement = await BookQueries.LoadStatement(session, accounts);
        var entries = statement.Entries.ToLookup(entry => entry.Supply);
        Dictionary<string, Standing> standings = [];
        foreach (var tracked in existing)
        {
            var account = tracked.Account;
            var preview = await Preview.Calculate(tracked.CopyForTrial(), context.Today, context, biller);
            standings[account.Id] = new Standing(account)
            {
                Items = Standing.ListComingItems(account, context),
                Entries = [.. entries[account.RequiredSupply.Id]],
                NextBill = preview.Bill?.Total,
                PlanSteps = [.. tracked.OpenYears.Select(year => YearView.From(year).NextStep)],
            };
        }

        return standings;
    }
}
