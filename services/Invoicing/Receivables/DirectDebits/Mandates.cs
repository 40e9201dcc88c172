using Billing.Invoicing.Accounts;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>A supply's mandate is its reference and its IBAN. A change to either makes a new one.</summary>
internal static class Mandates
{
    public static string Mandate(this Account account) =>
        Fingerprint.Compute($"{account.Customer!.Mandate} {account.Customer.Iban}");

    public static LocalDate MandateSigned(this Account account) => account.SignedOn ?? account.Supply!.Id.Start;

    /// <summary>How a bill of that day will really be paid: by transfer if the mandate is no good.</summary>
    public static Payment PaysBy(this Account account, LocalDate day) =>
        account.Supply!.TermsOn(day).Payment is var agreed
        && agreed == Payment.DirectDebit
        && account.WhyNotDebit(day) is not null
            ? Payment.Transfer
            : agreed;

    /// <returns>Null if its bills may be debited.</returns>
    public static string? WhyNotDebit(this Account account, LocalDate day) =>
        account.Supply!.TermsOn(day).Payment != Payment.DirectDebit ? "the supply is not paid by direct debit"
        : account.Stopped is { } stopped && stopped.Mandate == account.Mandate()
            ? $"the bank returned a debit with {stopped.Reason}: it needs a new mandate or IBAN"
        : DebitFileBuilder.DebtorMistake(account.Customer!);
}
