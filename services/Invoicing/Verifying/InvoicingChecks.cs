using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.EInvoices;
using Billing.Invoicing.Money;
using Billing.Invoicing.Papers;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Verifying;

internal static class InvoicingChecks
{
    private const int SmallDocuments = 1000;

    /// <summary>The events of a payment, a paper or an e-invoice tell only what became of it, so only that part is compared.</summary>
    public static Checks Of(IServiceProvider _) => new Checks()
        .Pages<Account>(50, async (work, page, found) => (await SupplyRecords.Load(work, page)).ForEach(records =>
        {
            AccountChecks.Inspect(records, found);
            BillChecks.Inspect(records, found);
            MoneyChecks.Inspect(records, found);
        }))
        .Pages<Bill>(SmallDocuments, Numbering.Inspect, Numbering.Finish)
        .Folds<PaymentRecord>(SmallDocuments, payment => payment.Last<PaymentStep>() is { } step ? payment.Stored with { Status = step.Status } : null)
        .Folds<PaperRecord>(SmallDocuments, paper => paper.Stored with { Pdf = paper.Last<PaperMade>()?.Pdf, Sent = paper.Last<PaperSent>(), MailRefusal = paper.Last<MailRefused>()?.Cause })
        .Folds<EInvoice>(SmallDocuments, file => file.Stored with { Sent = file.Last<EInvoiceSent>(), Receipt = file.Last<SdiReceipt>() })
        .Keeps<SuppliesChanged, Account>(account => account.Supply is { } supply ? [Fact.Of(supply)] : [])
        .Keeps<MonthsRated, Account>(
            account => account.Months.Select(month => Fact.OfRating(SupplyId.Parse(account.Id), month.Month, month.Version, month.Days, month.Rated?.Version == month.Version ? month.Rated.Totals : null)),
            Fact.SupplyIn);
}
