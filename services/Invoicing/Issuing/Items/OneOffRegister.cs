using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Issuing.Items;

/// <summary>
/// A supply's one-off items, with what became of each, and the office's decisions on those that invoicing raised.
/// </summary>
/// <param name="bills">All the supply's, in the order of their numbers.</param>
internal sealed class OneOffRegister(TrackedAccount tracked, IReadOnlyList<Bill> bills)
{
    private Account Account => tracked.Account;

    public SupplyOneOffs ToView() => new(Account.RequiredSupply.Id, [.. ListItems().Select(Describe)]);

    /// <returns>Null if the decision may be recorded.</returns>
    public string? FindObjection(ItemDecided decision)
    {
        if (SupplyOrders.Text("reason", decision.Reason) is { } mistake)
        {
            return mistake;
        }

        if (!ListItems().Any(item => item.Id == decision.Item))
        {
            return "the supply has no such item";
        }

        return IsOnContract(decision.Item)
            ? "the item is on the contract: take it back in the contract's history"
            : null;
    }

    /// <summary>For a decision to which there is no objection. The same one again changes nothing.</summary>
    public void Record(ItemDecided decision)
    {
        if (Account.LatestDecisionOn(decision.Item)?.Owed == decision.Owed)
        {
            return;
        }

        // The account can reverse an item, and bill it again, only if it has the item.
        if (LateBillIndemnities.CarriedBy(bills).FirstOrDefault(item => item.Id == decision.Item) is { } carried)
        {
            tracked.Record(new ItemRaised(carried));
        }

        tracked.Record(decision);
    }

    /// <summary>What undoes the return of a deposit is left out, since it must go with the deposit.</summary>
    private IEnumerable<OneOff> ListItems()
    {
        var items = Account
            .AllItems.Where(item => item.Kind is not (OneOffKind.DepositReturn or OneOffKind.DepositInterest))
            .UnionBy(LateBillIndemnities.CarriedBy(bills), item => item.Id);
        return LateBillIndemnities.AheadOfClosingBill(Account) is { } ahead ? items.Append(ahead) : items;
    }

    private bool IsOnContract(string itemId) =>
        Account.Items.Any(item => item.Id == itemId) || Account.ItemsTakenBack.Any(back => back.Item.Id == itemId);

    private OneOffView Describe(OneOff item) =>
        new(
            item,
            FindState(item),
            Raised: !IsOnContract(item.Id),
            Account.WhyTakenBack(item.Id),
            [.. bills.SelectMany(bill => FindLines(bill, item))],
            [.. Account.ItemDecisions.Where(decision => decision.Item == item.Id)]
        );

    private static IEnumerable<OneOffOnBill> FindLines(Bill bill, OneOff item) =>
        bill
            .Items.Where(line => line.Id == item.Id)
            .Select(line => new OneOffOnBill(bill.RequiredNumber, line.Amount, line.VatRate));

    private OneOffState FindState(OneOff item)
    {
        if (Account.WhyTakenBack(item.Id) is not null)
        {
            return Account.SumBilled(item.Id) == 0 ? OneOffState.TakenBack : OneOffState.ToReverse;
        }

        if (Account.IsQuestioned(item.Id))
        {
            return OneOffState.ToDecide;
        }

        if (item == LateBillIndemnities.AheadOfClosingBill(Account))
        {
            return OneOffState.IfLate;
        }

        return Account.IsBilled(item) ? OneOffState.Billed : OneOffState.ToBill;
    }
}
