using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.SepaMandates;

/// <summary>Says which supply has a mandate of this id, so that no other customer gets it.</summary>
/// <param name="Id">In capitals, since banks ignore the case.</param>
internal sealed record MandateClaim(string Id, string Supply) : IDocument
{
    public static string StreamPrefix => "mandate_claim";

    public static string ToId(string mandateId) => mandateId.ToUpperInvariant();
}

/// <summary>
/// Keeps mandates in step with their contracts: a new reference opens a mandate, and a new IBAN amends it.
/// </summary>
/// <param name="claimants">By the claim's id, the accounts that have any of the references that will be opened.</param>
internal sealed class MandateRegister(Dictionary<string, Account> claimants)
{
    private readonly Dictionary<string, MandateClaim> _claims = [];

    public IEnumerable<MandateClaim> NewClaims => _claims.Values;

    /// <summary>Whether its contract gives a mandate that is not recorded as it stands.</summary>
    public static bool IsBehind(Account account, LocalDate today)
    {
        if (account is not { Supply: { Withdrawn: false } supply, CurrentMandate: null })
        {
            return false;
        }

        var fromToday = supply.Terms.Where(terms => terms.From > today).Append(supply.TermsOn(today));
        return fromToday.Any(terms => terms.Payment == Payment.DirectDebit)
            && DebitFileBuilder.DebtorMistake(account.RequiredCustomer) is null;
    }

    /// <param name="signed">The day of signing, should the mandate be new.</param>
    public void Follow(TrackedAccount tracked, LocalDate signed, LocalDate today)
    {
        var account = tracked.Account;
        if (!IsBehind(account, today))
        {
            return;
        }

        var customer = account.RequiredCustomer;
        if (account.Mandates.LastOrDefault(mandate => mandate.Reference == customer.Mandate) is { } known)
        {
            tracked.Record(new MandateRecorded(known.MoveTo(Ibans.Compact(customer.Iban), today)));
            return;
        }

        var claimant = claimants.GetValueOrDefault(MandateClaim.ToId(customer.Mandate));
        var namesake = claimant is null ? null : FindNamesake(claimant, customer.Mandate);
        if (namesake is null)
        {
            Claim(tracked, Open(account, customer.Mandate, signed, today));
        }
        else if (MayShare(account, claimant, namesake))
        {
            tracked.Record(new MandateRecorded(namesake with { Reference = customer.Mandate }));
        }
        else
        {
            var isNamedByPod = Pod.TryParse(customer.Mandate, null, out _);
            Claim(tracked, Open(account, FindOwnId(account), signed, today) with { InDoubt = !isNamedByPod });
        }
    }

    /// <summary>Records a mandate, and keeps its id from others.</summary>
    public void Claim(TrackedAccount tracked, Mandate mandate)
    {
        tracked.Record(new MandateRecorded(mandate));
        var id = MandateClaim.ToId(mandate.Id);
        claimants[id] = tracked.Account;
        _claims[id] = new MandateClaim(id, tracked.Account.Id);
    }

    /// <summary>A supply that never began frees its mandate's id, unless a bank has seen it.</summary>
    private static Mandate? FindNamesake(Account claimant, string id)
    {
        var namesake = claimant.Mandates.LastOrDefault(mandate =>
            string.Equals(mandate.Id, id, StringComparison.OrdinalIgnoreCase)
        );
        var isFreed = claimant.RequiredSupply.Withdrawn && namesake is { IbansAtBank.Count: 0 };
        return isFreed ? null : namesake;
    }

    /// <summary>One mandate may serve several supplies of a customer, as after a move.</summary>
    private static bool MayShare(Account account, Account? claimant, Mandate mandate) =>
        claimant?.CustomerId == account.CustomerId
        && mandate.Account.Iban == Ibans.Compact(account.RequiredCustomer.Iban);

    /// <summary>Another system may have debited the mandate that a supply is taken over with.</summary>
    private static Mandate Open(Account account, string id, LocalDate signed, LocalDate today)
    {
        var mandate = Mandate.Open(id, account.RequiredCustomer, signed, today);
        var isTakenOver = account is { Takeover: not null, Mandates.Count: 0 } && id == mandate.Reference;
        return isTakenOver ? mandate with { IbansAtBank = [mandate.Account.Iban] } : mandate;
    }

    private static string FindOwnId(Account account) =>
        account.Mandates.Count == 0 ? account.Id : $"{account.Id}-{account.Mandates.Count + 1}";
}
