using Billing.Invoicing.Accounts;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>Whether a supply's bills can be debited.</summary>
internal static class Mandates
{
    public const string NoMandate = "the supply has no mandate that can be used";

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

        return account.WhyMandateIsNoGood();
    }

    public static string? WhyMandateIsNoGood(this Account account) =>
        account.CurrentStop?.Reason switch
        {
            null => DebitFileBuilder.DebtorMistake(account.RequiredCustomer),
            MandateStopped.ByOffice => "the office has stopped its mandate",
            var code => $"the bank returned a debit with {code}: it needs a new mandate or IBAN",
        };
}
