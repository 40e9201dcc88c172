namespace Billing.Invoicing.Common;

/// <summary>
/// The names of invoicing's advisory locks. An account's lock is named by its supply's id, and also guards its plan
/// years, debts and refunds. So that no two transactions wait for each other, they take their locks in one order:
/// <see cref="Runs"/> or <see cref="Payments"/>, then all their accounts at once;
/// then <see cref="EInvoices"/>, then <see cref="Rendering"/>. Each of the others is taken alone, except that
/// stopping a letter takes <see cref="Rendering"/>, <see cref="Mail"/> and <see cref="Printing"/> after its accounts.
/// Changing the company takes <see cref="Runs"/>, and then <see cref="Rendering"/>.
/// <see cref="Mailbox"/> and <see cref="Extracts"/> come before all others.
/// </summary>
internal static class Locks
{
    /// <summary>Guards the runs, the company, the bills' counter and the copy of the rates.</summary>
    public const string Runs = "runs";

    /// <summary>Guards bank movements, payments, files for the bank and what a debt records of its debits.</summary>
    public const string Payments = "payments";

    /// <summary>Guards what is recorded of an e-invoice after it is made.</summary>
    public const string EInvoices = "e-invoices";

    /// <summary>Guards the making of PDFs and e-invoices, and the counter of the e-invoices' file names.</summary>
    public const string Rendering = "press";

    public const string Mail = "mail";

    /// <summary>Guards the messages that are read from the mailboxes, and how far each has been read.</summary>
    public const string Mailbox = "mailbox";

    /// <summary>Guards what the RCU extracts say of disconnecting each point.</summary>
    public const string Extracts = "extracts";

    public const string Printing = "print";

    public const string Preview = "preview";

    /// <summary>Guards a mandate's id. All that are needed are taken at once, right after the accounts.</summary>
    public static string Mandate(string claimId) => $"mandate/{claimId}";

    public static string RateImpact(string fileId) => $"impact/{fileId}";
}
