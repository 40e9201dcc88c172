using Billing.Invoicing.Common;

namespace Billing.Invoicing.Accounts;

/// <summary>A customer's leave to debit an account. It outlasts a change of IBAN, but not of reference.</summary>
/// <param name="Id">What the banks know it by. It never changes.</param>
/// <param name="Reference">What the contract calls it. That is its id too, unless another mandate had it first.</param>
internal sealed record Mandate(string Id, string Reference, LocalDate Signed, DebtorAccount Account)
{
    /// <summary>Kept so that a change of IBAN can be taken back with all the old account's details.</summary>
    public IReadOnlyList<DebtorAccount> EarlierAccounts { get; init; } = [];

    /// <summary>Those that a bank may have on file: the last that was collected from, and any sent since.</summary>
    public IReadOnlyList<string> IbansAtBank { get; init; } = [];

    /// <summary>The contract gave it another mandate's id, and the office has not looked at that yet.</summary>
    public bool InDoubt { get; init; }

    public IReadOnlyList<MandateEntry> History { get; init; } = [];

    /// <summary>Its debits say that the account has changed, until one of them is collected.</summary>
    internal bool IsAmended => IbansAtBank.Any(iban => iban != Account.Iban);

    internal bool LacksBic => Account.Bic is null && !SepaArea.IsInEea(Account.Iban);

    public static Mandate Open(string id, Customer customer, LocalDate signed, LocalDate today)
    {
        var iban = Ibans.Compact(customer.Iban);
        var mandate = new Mandate(id, customer.Mandate, signed, new DebtorAccount(iban));
        return mandate.Note(new MandateEntry(today, MandateChange.Opened, iban));
    }

    public Mandate MoveTo(string iban, LocalDate today)
    {
        var moved = this with
        {
            Account = EarlierAccounts.FirstOrDefault(earlier => earlier.Iban == iban) ?? new DebtorAccount(iban),
            EarlierAccounts = [.. EarlierAccounts.Where(earlier => earlier.Iban != iban), Account],
        };
        return moved.Note(new MandateEntry(today, MandateChange.Amended, iban));
    }

    public Mandate Note(MandateEntry entry) => this with { History = [.. History, entry] };
}

/// <summary>The account that a mandate debits. The customer's own name and address stand in for any left out.</summary>
internal sealed record DebtorAccount(string Iban)
{
    public string? Holder { get; init; }

    public string? Bic { get; init; }

    public HolderAddress? Address { get; init; }
}

/// <param name="Country">Its two letters in ISO 3166.</param>
internal sealed record HolderAddress(string Street, string Postcode, string City, string Country);

internal enum MandateChange
{
    Opened,
    Amended,
    Corrected,
    Stopped,
    Resumed,
}

/// <param name="Detail">The new IBAN or details, or the bank's code for a stop.</param>
/// <param name="Reason">The office's. Null where the contract or the bank is the cause.</param>
internal sealed record MandateEntry(LocalDate On, MandateChange Change, string? Detail = null, string? Reason = null);

/// <summary>A mandate is new, or has changed.</summary>
internal sealed record MandateRecorded(Mandate Mandate) : IAccountEvent;
