using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Payments;

namespace Billing.Invoicing.Receivables.Matching;

/// <summary>
/// Money in that is none of our debits. It pays the bills that it names, or else the supply of the POD that it names. A
/// slip in a number must not pay a stranger's bill, so the payer or the amount must agree too.
/// </summary>
internal sealed class TransferMatching(BankLedger bank)
{
    private const string NamesSeveralSupplies = "it names more than one supply";

    private readonly Allocator _allocator = new(bank);

    public MovementOutcome Match(Movement transfer, MovementClues clues)
    {
        var named = FindNamedBills(clues);
        var printed = named.FindAll(bill => bill.Form == NumberForm.Printed);
        var trusted = named.FindAll(bill => IsTrusted(bill, transfer, clues));
        if (
            ListReadings(transfer, named, printed, trusted).FirstOrDefault(bills => IsTheirSum(transfer, bills)) is
            { } exact
        )
        {
            return Pay(transfer, exact);
        }

        if (printed.Except(trusted).FirstOrDefault() is { } doubtful)
        {
            return MovementOutcome.Waits(
                $"it names the bill {doubtful.Bill.Number}, but neither the payer nor the amount is that bill's"
            );
        }

        if (trusted.Count == 0)
        {
            return MatchByPod(transfer, clues);
        }

        var isOneCustomer = trusted.DistinctBy(bill => IdentifyCustomer(bill.Bill.Supply)).Count() == 1;
        return isOneCustomer ? Pay(transfer, trusted) : MovementOutcome.Waits(NamesSeveralSupplies);
    }

    /// <summary>The sets of bills that the text may mean, the likeliest first.</summary>
    private static IEnumerable<List<NamedBill>> ListReadings(
        Movement transfer,
        List<NamedBill> named,
        List<NamedBill> printed,
        List<NamedBill> trusted
    )
    {
        List<List<NamedBill>> readings = [printed, trusted, [.. printed.Union(trusted)]];
        if (transfer.Reported.PayerName is null)
        {
            var withYear = named.FindAll(bill => bill.Form != NumberForm.Bare);
            readings.Add(withYear);
            readings.AddRange(withYear.Where(_ => printed.Count == 0).Select(bill => new List<NamedBill> { bill }));
        }

        return readings.Where(bills => bills.Count > 0);
    }

    private static bool IsTheirSum(Movement transfer, List<NamedBill> bills) =>
        transfer.Amount == bills.Sum(bill => bill.Bill.Due) || transfer.Amount == bills.Sum(bill => bill.Open);

    private List<NamedBill> FindNamedBills(MovementClues clues)
    {
        List<NamedBill> named = [];
        foreach (var mention in clues.Bills)
        {
            if (bank.FindBill(mention.BillId) is { } bill)
            {
                named.Add(new NamedBill(bill, mention.Form, Math.Max(0, bank.FindDebt(bill.DebtId)?.Open ?? 0)));
            }
        }

        return [.. named.DistinctBy(bill => bill.Bill.DebtId)];
    }

    /// <summary>Whether it is meant, whatever the amount.</summary>
    private bool IsTrusted(NamedBill named, Movement transfer, MovementClues clues)
    {
        var receivables = bank.Receivables[named.Bill.Supply];
        var nothingSpeaksAgainst =
            named.Form == NumberForm.Printed && PayerEvidence.FindPayersName(transfer.Reported) is null;
        return nothingSpeaksAgainst
            || clues.Pods.Contains(named.Bill.Pod)
            || PayerEvidence.IsFrom(transfer.Reported, named.Bill.Customer)
            || PayerEvidence.IsFrom(transfer.Reported, receivables.Account.RequiredCustomer);
    }

    private string IdentifyCustomer(SupplyId supply)
    {
        var account = bank.Receivables[supply].Account;
        return account.CustomerId ?? account.Id;
    }

    private MovementOutcome Pay(Movement transfer, List<NamedBill> bills)
    {
        foreach (var (bill, amount) in Share(transfer, bills).Where(share => share.Amount > 0))
        {
            _allocator.Pay(transfer.Id, bill.Supply, bill, amount);
        }

        return MovementOutcome.Allocated;
    }

    /// <summary>Each bill in turn gets what is open of it, and the first gets what is left over.</summary>
    private List<(Bill Bill, decimal Amount)> Share(Movement transfer, List<NamedBill> bills)
    {
        if (bills.Find(named => WasKeyedWhole(transfer, named.Bill)) is { } keyed)
        {
            return [(keyed.Bill, transfer.Amount)];
        }

        if (transfer.Amount == bills.Sum(named => named.Bill.Due))
        {
            return bills.ConvertAll(named => (named.Bill, named.Bill.Due));
        }

        List<(Bill Bill, decimal Amount)> shares = [];
        var left = transfer.Amount;
        foreach (var named in bills)
        {
            var share = Math.Min(left, ExpectedOf(transfer, named));
            shares.Add((named.Bill, share));
            left -= share;
        }

        shares[0] = (shares[0].Bill, shares[0].Amount + left);
        return shares;
    }

    /// <summary>A bill that the office has keyed as paid is still what this part of the transfer is for.</summary>
    private decimal ExpectedOf(Movement transfer, NamedBill named) =>
        named.Open == 0 && WasKeyed(transfer, named.Bill, named.Bill.Due) ? named.Bill.Due : named.Open;

    private bool WasKeyedWhole(Movement transfer, Bill bill) => WasKeyed(transfer, bill, transfer.Amount);

    private bool WasKeyed(Movement transfer, Bill bill, decimal amount)
    {
        var payment = Allocator.DraftPayment(transfer, amount) with { Supply = bill.Supply, NamedDebt = bill.DebtId };
        return bank.Payments.FindTwin(payment) is not null;
    }

    /// <summary>
    /// A POD may have had several holders. The payer tells them apart, or else who has a bill to pay.
    /// </summary>
    private MovementOutcome MatchByPod(Movement transfer, MovementClues clues)
    {
        var holders = bank
            .Receivables.Supplies.Where(supply => supply.Debts.Count > 0 && clues.NamesPodOf(supply.Account.Id))
            .ToList();
        var payers = holders.FindAll(supply =>
            PayerEvidence.IsFrom(transfer.Reported, supply.Account.RequiredCustomer)
        );
        var owing = (payers.Count > 0 ? payers : holders).FindAll(supply =>
            supply.Debts.Any(debt => debt.Unpaid || Recoveries.SumUncollectable(debt) > 0)
        );
        var running = holders.FindAll(supply => holders.Count == 1 && !supply.Account.HasStayedClosed);
        if (Array.Find([payers, owing, running], supplies => supplies.Count == 1) is [var only])
        {
            _allocator.Pay(transfer.Id, only.Account.RequiredSupply.Id, bill: null, transfer.Amount);
            return MovementOutcome.Allocated;
        }

        return MovementOutcome.Waits(
            owing.Count > 1 ? NamesSeveralSupplies : "it names no bill, and no POD with an unpaid one"
        );
    }

    private sealed record NamedBill(Bill Bill, NumberForm Form, decimal Open);
}
