using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.BankTables;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Statements;
using Billing.Invoicing.Receivables.TransferFiles;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>All that verifying looks at in invoicing's store.</summary>
internal static class InvoicingChecks
{
    private const int AccountsPerPage = 50;
    private const int TransferFilesPerPage = 10;
    private const int MovementsPerPage = 200;
    private const int StatementsPerPage = 50;
    private const int SmallDocumentsPerPage = 1000;

    /// <summary>
    /// The events of a payment, a paper or an e-invoice tell only what became of it, so only that part is compared.
    /// </summary>
    public static StoreChecks Create(IServiceProvider services) =>
        new StoreChecks()
            .InspectsPages<Account>(AccountsPerPage, InspectSupplies)
            .InspectsPages<Bill>(SmallDocumentsPerPage, NumberingChecks.Inspect, NumberingChecks.InspectCounter)
            .InspectsPages<Movement>(MovementsPerPage, MovementChecks.Inspect)
            .InspectsPages<StoredStatement>(
                StatementsPerPage,
                new StatementChecks(services.GetRequiredService<StatementQueries>()).Inspect
            )
            .ComparesWithEvents<BankTable>(SmallDocumentsPerPage, StatementChecks.ReplayBankTable)
            .InspectsPages<PaymentRecord>(SmallDocumentsPerPage, MovementChecks.InspectPayments)
            .InspectsPages<TransferFile>(TransferFilesPerPage, BankOrderChecks.InspectTransfers)
            .ComparesWithEvents<PaperRecord>(SmallDocumentsPerPage, ReplayPaper)
            .ComparesWithEvents<EInvoice>(SmallDocumentsPerPage, ReplayEInvoice)
            .ComparesWithEvents<StoredCompany>(SmallDocumentsPerPage, ReplayCompany, NotePublishedCompany)
            .InspectsArrears(SmallDocumentsPerPage)
            .KeepsCopyOf<SuppliesChanged, Account>(CopiedSupply)
            .KeepsCopyOf<MonthsRated, Account>(CopiedRatings, VersionedFact.SupplyIn);

    private static async Task InspectSupplies(
        UnitOfWork work,
        List<DocumentWithEvents<Account>> page,
        Findings findings
    )
    {
        var supplies = await SupplyRecordsQueries.Load(work, page);
        await CancellationChecks.Inspect(work, supplies.SelectMany(records => records.Bills), findings);
        await BankOrderChecks.InspectMandates(work, page.ConvertAll(account => account.Stored), findings);
        foreach (var records in supplies)
        {
            AccountChecks.Inspect(records, findings);
            BillChecks.Inspect(records, findings);
            MoneyChecks.Inspect(records, findings);
        }
    }

    private static PaperRecord ReplayPaper(DocumentWithEvents<PaperRecord> paper)
    {
        var atFirst = paper.Stored with { Pdf = null, Sent = null, MailRefusal = null, Bounce = null };
        return paper.Fold<object>(atFirst, (state, happened) => happened switch
            {
                PaperMade made => state with { Pdf = made.Pdf },
                PaperSent sent => state with { Sent = sent },
                MailRefused refused => state with { MailRefusal = refused.Cause },
                MailBounced bounced => state.Apply(bounced),
                _ => throw new InvalidOperationException($"{happened.GetType().Name} is not a document's event."),
            });
    }

    /// <summary>The hold with which an e-invoice is made has no event.</summary>
    private static EInvoice ReplayEInvoice(DocumentWithEvents<EInvoice> eInvoice)
    {
        var replayed = eInvoice.Stored with
        {
            Sent = eInvoice.Last<EInvoiceSent>(),
            Receipt = eInvoice.Last<SdiReceipt>(),
        };
        return eInvoice.Last<SdiHoldChanged>() is { } changed ? replayed.Apply(changed) : replayed;
    }

    private static StoredCompany ReplayCompany(DocumentWithEvents<StoredCompany> company)
    {
        var empty = new StoredCompany(StoredCompany.Key) { Passwords = company.Stored.Passwords };
        return company.Fold<CompanyChanged>(empty, (state, changed) => state.Apply(changed));
    }

    private static void NotePublishedCompany(DocumentWithEvents<StoredCompany> company, Findings findings) =>
        findings.NotePublished<CompanyPublished>([company.Stored.ToCopy().ToFact()]);

    private static IEnumerable<VersionedFact> CopiedSupply(Account account) =>
        account.Supply is { } supply ? [VersionedFact.From(supply)] : [];

    private static IEnumerable<VersionedFact> CopiedRatings(Account account)
    {
        foreach (var month in account.Months)
        {
            // A version that waits for an input has no totals: those on the account are an earlier version's.
            var totals = month.Rated?.Version == month.Version ? month.Rated.Totals : null;
            yield return VersionedFact.FromRating(
                SupplyId.Parse(account.Id),
                month.Month,
                month.Version,
                month.Days,
                totals
            );
        }
    }
}
