using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.SepaMandates;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Receivables.Upgrading;

/// <summary>Records the mandates of a release that kept none. Those with a bank claim their ids first.</summary>
internal static class MandateUpgradeCommands
{
    public static async Task RecordMandates(UnitOfWork work)
    {
        var lastDebits = await work.Query(
            $"""
            select distinct on (data ->> 'supply_key') data ->> 'supply_key', data -> 'attempts' -> -1 ->> 'mandate'
            from {work.Session.TableOf<Debt>()} where data -> 'attempts' -> 0 is not null
            order by data ->> 'supply_key', data -> 'attempts' -> -1 ->> 'day' desc, id desc
            """,
            row => KeyValuePair.Create(row.GetString(0), row.GetString(1))
        );
        foreach (var page in lastDebits.Chunk(UnitOfWork.BatchSize))
        {
            await KeepDebited(work, page.ToDictionary());
        }

        var byDebit = await work.Session.ListTexts(
            $$"""
            select id from {{work.Session.TableOf<Account>()}}
            where data -> 'supply' -> 'terms' @> '[{"payment": "direct-debit"}]' order by id
            """
        );
        foreach (var page in byDebit.Chunk(UnitOfWork.BatchSize))
        {
            await FollowContracts(work, page);
        }
    }

    /// <param name="fingerprints">By supply, that of the mandate under which it was last debited.</param>
    private static async Task KeepDebited(UnitOfWork work, Dictionary<string, string> fingerprints)
    {
        var accounts = await work.Session.LoadMany<Account>(fingerprints.Keys);
        var changedSince = accounts.Where(account => account.Mandate() != fingerprints[account.Id]);
        var histories = (await StoreChecks.LoadEvents(work, changedSince)).ToDictionary(
            history => history.Stored.Id,
            history => history.Events
        );

        var register = new MandateRegister([]);
        var tracked = accounts.ConvertAll(account => new TrackedAccount(account, []));
        foreach (var debited in tracked)
        {
            var id = debited.Account.Id;
            var history = histories.GetValueOrDefault(id, []).OfType<SupplyRecorded>();
            EarlierMandates.KeepDebited(debited, fingerprints[id], history, register);
        }

        await Write(work, tracked, register);
    }

    private static async Task FollowContracts(UnitOfWork work, string[] ids)
    {
        var accounts = await work.Session.LoadMany<Account>(ids);
        List<TrackedAccount> tracked =
        [
            .. accounts
                .Where(account => account.CurrentMandate is null)
                .OrderBy(account => account.Id, StringComparer.Ordinal)
                .Select(account => new TrackedAccount(account, [])),
        ];
        var register = await MandateCommands.LoadRegister(work, tracked);
        foreach (var behind in tracked)
        {
            EarlierMandates.Follow(behind, register);
        }

        await Write(work, tracked, register);
    }

    /// <summary>An account with no mandate is written too, so that the list of mandates finds it.</summary>
    private static Task Write(UnitOfWork work, List<TrackedAccount> accounts, MandateRegister register)
    {
        foreach (var tracked in accounts)
        {
            work.StoreWithEvents(tracked.Account, tracked.Events);
        }

        MandateCommands.Save(work, register);
        var write = work.TakeChanges();
        return write();
    }
}
