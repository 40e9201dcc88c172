using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Issuing.Items;

/// <summary>An item that was billed and then taken back is reversed at the VAT rate at which it was billed.</summary>
internal static class ItemReversals
{
    public static IEnumerable<BillItem> ItemsFor(Account account, IssuingContext context) =>
        account.ItemsToReverse.SelectMany(item => Reverse(item, [.. context.EarlierBills(account.RequiredSupply.Id)]));

    private static IEnumerable<BillItem> Reverse(TakenBackItem takenBack, List<Bill> bills)
    {
        var item = takenBack.Item;
        var standing = Charged.Less(bills.SelectMany(ChargesOn), taken: []);
        if (standing.Count == 0)
        {
            throw new InvalidOperationException(
                $"The item {item.Id} was billed, and is on none of its supply's bills."
            );
        }

        foreach (var billed in standing)
        {
            var bill = bills.Last(earlier => earlier.Cancellation is null && ChargesOn(earlier).Contains(billed));
            var input = new Input("billed", billed.Amount, InputKind.Amount, $"bills/{bill.Number}");
            yield return new BillItem(
                item.Id,
                item.Kind,
                item.Reason,
                -billed.Amount,
                billed.VatRate,
                "-billed",
                [input]
            )
            {
                Reverses = new ItemReversal(bill.ToRef(), takenBack.Reason),
            };
        }

        IEnumerable<Charged> ChargesOn(Bill bill) =>
            bill.Items.Where(line => line.Id == item.Id).Select(line => new Charged(line.Amount, line.VatRate));
    }
}
