using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.SepaMandates;

namespace Billing.Invoicing.Receivables.Upgrading;

/// <summary>Mandates as release 98ffacd sent them: named by the contract's reference, and signed with it.</summary>
internal static class EarlierMandates
{
    /// <summary>The mandate of the last debit keeps its id, even if another holder's has it too.</summary>
    /// <param name="history">Needed only if the reference or the IBAN has changed since that debit.</param>
    public static void KeepDebited(
        TrackedAccount tracked,
        string fingerprint,
        IEnumerable<SupplyRecorded> history,
        MandateRegister register
    )
    {
        var details = history.Select(recorded => recorded.Customer).Append(tracked.Account.RequiredCustomer);
        if (details.FirstOrDefault(customer => Account.FingerprintMandate(customer) == fingerprint) is { } debited)
        {
            var signed = FindSigned(tracked.Account);
            var mandate = Mandate.Open(debited.Mandate, debited, signed, signed);
            register.Claim(tracked, mandate with { IbansAtBank = [mandate.Account.Iban] });
        }
    }

    public static void Follow(TrackedAccount tracked, MandateRegister register)
    {
        var signed = FindSigned(tracked.Account);
        register.Follow(tracked, signed, signed);
    }

    private static LocalDate FindSigned(Account account) => account.SignedOn ?? account.RequiredSupply.FirstDay;
}
