using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Partners;
using Billing.Platform.Storage;
using Billing.Pricing;

namespace Billing.Invoicing.Receivables.Accounting;

/// <summary>
/// Tells the accounting systems of bills and money, in the transaction that stores them. With none declared, no event
/// is even made.
/// </summary>
internal sealed class AccountingPublisher(AmqpSettings settings)
{
    public static AccountingEvent BillIssued(Bill bill) =>
        new BillIssuedEvent(bill.Number!, bill.Issued, bill.Supply)
        {
            Kind = bill.Kind.Word(),
            Customer = new BookedCustomer(bill.Customer.Name, bill.Customer.TaxCode, bill.Customer.VatNumber),
            VatLines = [.. bill.VatLines.Select(line => new BookedVat(line.Rate, line.Taxable, line.Vat))],
            OutsideVat = Round.Cents(bill.Total - bill.VatLines.Sum(line => line.Taxable + line.Vat)),
            Total = bill.Total,
            Canone = bill.Canone,
            Due = bill.Due,
            DueDate = bill.DueDate,
            Corrects = bill.Corrects?.Number,
        };

    /// <param name="payment">Just matched, or just reversed.</param>
    /// <param name="debts">Those of its supply.</param>
    public static AccountingEvent PaymentMoved(PaymentRecord payment, IEnumerable<Debt> debts)
    {
        List<BookedShare> bills =
        [
            .. debts.SelectMany(
                debt => debt.Receipts.Where(receipt => receipt.Payment == payment.Id && receipt.Amount > 0),
                (debt, receipt) => new BookedShare(debt.Number, receipt.Amount)
            ),
        ];
        return payment.ReversedOn is { } on
            ? new PaymentReversedEvent(
                payment.Id,
                on,
                payment.Supply!.Value,
                payment.Amount,
                bills,
                payment.Surplus,
                payment.Note!
            )
            : new PaymentMatchedEvent(
                payment.Id,
                payment.On,
                payment.Supply!.Value,
                payment.Amount,
                bills,
                payment.Surplus
            );
    }

    public static AccountingEvent RefundPaid(Refund refund, RefundPaid paid) =>
        new RefundPaidEvent(refund.Id, paid.On, refund.Supply, refund.Amount, refund.Bill, paid.Reference);

    public void Publish(UnitOfWork work, params IEnumerable<AccountingEvent> events)
    {
        if (settings.Accounting.Count > 0)
        {
            work.Publish(events.Chunk(UnitOfWork.BatchSize), batch => new AccountingEvents(batch));
        }
    }
}
