using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>A customer's account, as a file for the bank shows it.</summary>
/// <param name="Name">That of its holder.</param>
internal sealed record BankParty(string Name, string Iban)
{
    public string? Bic { get; init; }

    /// <summary>Set only for an account outside the EEA.</summary>
    public HolderAddress? Address { get; init; }

    /// <summary>The account that the customer has today, with whatever its mandate says of it.</summary>
    public static BankParty From(Account account)
    {
        var customer = account.RequiredCustomer;
        var known = account.CurrentMandate?.Account;
        var (street, postcode, city, _) = customer.InvoiceAddress();
        var address = known?.Address ?? new HolderAddress(street, postcode, city, "IT");
        return new BankParty(known?.Holder ?? customer.Name, Ibans.Compact(customer.Iban))
        {
            Bic = known?.Bic,
            Address = SepaArea.IsInEea(customer.Iban) ? null : address,
        };
    }

    /// <returns>Why no SEPA file can have it, or null.</returns>
    public string? FindMistake()
    {
        if (Iban == "")
        {
            return "the customer has no IBAN";
        }

        if (!Ibans.IsValid(Iban))
        {
            return "the customer's IBAN is not valid";
        }

        if (!SepaArea.Reaches(Iban))
        {
            return "the customer's account is outside SEPA";
        }

        return SepaXml.FitName(Name) == "" ? "nothing of the customer's name can be written in Latin letters" : null;
    }
}
