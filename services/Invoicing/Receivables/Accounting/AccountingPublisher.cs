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
        new BillIssuedEvent(bill.RequiredNumber, bill.Issued, bill.Supply)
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
        var supply = payment.MatchedSupply();
        List<BookedShare> shares = [.. debts.SelectMany(debt => FindShares(payment, debt))];
        if (payment.ReversedOn is { } reversedOn)
        {
            var reason = payment.Note ?? throw new ArgumentException("A reversal needs its reason.", nameof(payment));
            return new PaymentReversedEvent(
                payment.Id,
                reversedOn,
                supply,
                payment.Amount,
                shares,
                payment.Surplus,
                reason
            )
            {
                Movement = payment.Movement,
            };
        }

        return new PaymentMatchedEvent(payment.Id, payment.On, supply, payment.Amount, shares, payment.Surplus)
        {
            Movement = payment.Movement,
        };
    }

    /// <param name="refund">Just paid, or just found not to be.</param>
    public static AccountingEvent RefundMoved(Refund refund)
    {
        if (refund.Payment is { } payment)
        {
            var paid = new RefundPaidEvent(
                refund.Id,
                payment.On,
                refund.Supply,
                refund.Amount,
                refund.Bill,
                payment.Reference
            );
            return WithTurn(paid, refund.Reversals.Count + 1);
        }

        var reversal = refund.Reversals[^1];
        var reversed = new RefundReversedEvent(refund.Id, reversal.On, refund.Supply, reversal.Amount, reversal.Reason);
        return WithTurn(reversed, refund.Reversals.Count);
    }

    /// <summary>The steps that one transaction has added to a supply's write-offs, if they move an amount.</summary>
    public static IEnumerable<AccountingEvent> WriteOffsMoved(SupplyReceivables receivables)
    {
        foreach (var (debtId, events) in receivables.Events)
        {
            var debt = receivables[debtId];
            var added = debt.WriteOffMoves.Index().TakeLast(events.OfType<WriteOffMoved>().Count());
            foreach (var (index, move) in added.Where(step => step.Item.Amount != 0))
            {
                yield return new WriteOffEvent($"{debt.Id}-{index + 1}", move.On, debt.Supply, debt.Number, move.Amount)
                {
                    Kind = move.Kind.Word(),
                    Step = move.Step.Word(),
                    Reason = move.Reason,
                };
            }
        }
    }

    public void Publish(UnitOfWork work, params IEnumerable<AccountingEvent> events)
    {
        if (settings.Accounting.Count > 0)
        {
            work.Publish(events.Chunk(UnitOfWork.BatchSize), batch => new AccountingEvents(batch));
        }
    }

    /// <summary>A refund may be paid more than once, and each time is a fact with an id of its own.</summary>
    private static AccountingEvent WithTurn(AccountingEvent happened, int turn) =>
        turn == 1 ? happened : happened with { Id = $"{happened.Id}/{turn}" };

    /// <summary>What the payment put against the debt, whether or not it has been taken back since.</summary>
    private static IEnumerable<BookedShare> FindShares(PaymentRecord payment, Debt debt) =>
        debt
            .Receipts.Where(receipt => receipt.Payment == payment.Id && receipt.Amount > 0)
            .Select(receipt => new BookedShare(debt.Number, receipt.Amount));
}
