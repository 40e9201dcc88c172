using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.SepaMandates;

/// <summary>Locks and loads what a <see cref="MandateRegister"/> needs, and stores its claims.</summary>
internal static class MandateCommands
{
    /// <param name="accounts">They are locked, and the caller saves them.</param>
    /// <param name="justSigned">The ids of those whose contracts have only just arrived.</param>
    public static async Task FollowContracts(
        UnitOfWork work,
        IEnumerable<TrackedAccount> accounts,
        IReadOnlySet<string> justSigned,
        LocalDate today
    )
    {
        var behind = accounts.Where(tracked => MandateRegister.IsBehind(tracked.Account, today)).ToList();
        if (behind.Count == 0)
        {
            return;
        }

        await work.Lock(ListClaimIds(behind).Select(Locks.Mandate));
        var register = await LoadRegister(work, behind);
        foreach (var tracked in behind)
        {
            var withContract = justSigned.Contains(tracked.Account.Id) ? tracked.Account.SignedOn : null;
            register.Follow(tracked, withContract ?? today, today);
        }

        Save(work, register);
    }

    public static async Task<MandateRegister> LoadRegister(UnitOfWork work, List<TrackedAccount> accounts)
    {
        var claims = await work.Session.LoadMany<MandateClaim>(ListClaimIds(accounts));
        var claimants = await work.Load<Account>(claims.Select(claim => claim.Supply));
        foreach (var tracked in accounts)
        {
            claimants[tracked.Account.Id] = tracked.Account;
        }

        return new MandateRegister(claims.ToDictionary(claim => claim.Id, claim => claimants[claim.Supply]));
    }

    public static void Save(UnitOfWork work, MandateRegister register)
    {
        foreach (var claim in register.NewClaims)
        {
            work.Store(claim);
        }
    }

    private static IEnumerable<string> ListClaimIds(List<TrackedAccount> accounts) =>
        accounts.Select(tracked => MandateClaim.ToId(tracked.Account.RequiredCustomer.Mandate));
}
