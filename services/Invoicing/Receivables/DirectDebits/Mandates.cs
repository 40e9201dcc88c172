using Billing.Invoicing.Accounts;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>A supply's mandate is its reference and its IBAN. A change to either makes a new one.</summary>
internal static class Mandates
{
    public static string Mandate(this Account account)
    {
        var customer = account.RequiredCustomer;
        return Fingerprint.Compute($"{customer.Mandate} {customer.Iban}");
    }

    public static LocalDate MandateSigned(this Account account) => account.SignedOn ?? account.RequiredSupply.FirstDay;

    /// <summary>How a bill of that day will really be paid: by transfer if the mandate is no good.</summary>
    public static Payment PaysBy(this Account account, LocalDate day)
    {
        var agreed = account.RequiredSupply.TermsOn(day).Payment;
        var debitWouldFail = agreed == Payment.DirectDebit && account.WhyNotDebit(day) is not null;
        return debitWouldFail ? Payment.Transfer : agreed;
    }

    /// <returns>Null if its bills may be debited.</returns>
    public static string? WhyNotDebit(this Account account, LocalDate day)
    {
        if (account.RequiredSupply.TermsOn(day).Payment != Payment.DirectDebit)
        {
            return "the supply is not paid by direct debit";
        }

        if (account.Stopped is { } stopped && stopped.Mandate == account.Mandate())
        {
            return $"the bank returned a debit with {stopped.Reason}: it needs a new mandate or IBAN";
        }

        return DebitFileBuilder.DebtorMistake(account.RequiredCustomer);
    }
}
