using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Receivables.Payments;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

internal static class InvoicingChecks
{
    private const int SmallDocuments = 1000;

    /// <summary>
    /// The events of a payment, a paper or an e-invoice tell only what became of it, so only that part is compared.
    /// </summary>
    public static StoreChecks Create(IServiceProvider _) =>
        new StoreChecks()
            .InspectsPages<Account>(50, async (work, page, found) => (await SupplyRecords.Load(work, page)).ForEach(
                    records =>
                    {
                        AccountChecks.Inspect(records, found);
                        BillChecks.Inspect(records, found);
                        MoneyChecks.Inspect(records, found);
                    }
                ))
            .InspectsPages<Bill>(SmallDocuments, NumberingChecks.Inspect, NumberingChecks.Finish)
            .ComparesWithEvents<PaymentRecord>(SmallDocuments, payment =>
                payment.Last<PaymentStep>() is { } step ? payment.Stored with { Status = step.Status } : null
            )
            .ComparesWithEvents<PaperRecord>(SmallDocuments, paper =>
                paper.Stored with
                {
                    Pdf = paper.Last<PaperMade>()?.Pdf,
                    Sent = paper.Last<PaperSent>(),
                    MailRefusal = paper.Last<MailRefused>()?.Cause,
                }
            )
            .ComparesWithEvents<EInvoice>(SmallDocuments, file =>
                file.Stored with
                {
                    Sent = file.Last<EInvoiceSent>(),
                    Receipt = file.Last<SdiReceipt>(),
                }
            )
            .KeepsCopyOf<SuppliesChanged, Account>(account =>
                account.Supply is { } supply ? [VersionedFact.From(supply)] : []
            )
            .KeepsCopyOf<MonthsRated, Account>(
                account =>
                    account.Months.Select(month =>
                        VersionedFact.FromRating(
                            SupplyId.Parse(account.Id),
                            month.Month,
                            month.Version,
                            month.Days,
                            month.Rated?.Version == month.Version ? month.Rated.Totals : null
                        )
                    ),
                VersionedFact.SupplyIn
            );
}
