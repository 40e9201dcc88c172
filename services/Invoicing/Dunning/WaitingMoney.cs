using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Matching;

namespace Billing.Invoicing.Dunning;

/// <summary>
/// Finds the supplies whose overdue bills may have been paid by money that waits for the office. Any one sign is
/// enough, since chasing a day late costs little. It is shown the movements one by one, and keeps none.
/// </summary>
internal sealed class WaitingMoney
{
    private readonly ILookup<string, Debtor> _debtorsBySign;
    private readonly Dictionary<string, string> _movementBySupply = [];

    public WaitingMoney(ReceivablesLedger ledger)
    {
        var debtors = ledger
            .Supplies.Select(supply => new Debtor(
                supply,
                [.. supply.Debts.Where(debt => Overdue.Calculate(debt, ledger.Today) > 0)]
            ))
            .Where(debtor => debtor.Debts.Count > 0);
        _debtorsBySign = debtors
            .SelectMany(debtor => ListSigns(debtor, ledger.Today), (debtor, sign) => (debtor, sign))
            .ToLookup(pair => pair.sign, pair => pair.debtor);
    }

    public bool HasDebtors => _debtorsBySign.Count > 0;

    /// <returns>The id of a movement that may be the supply's, or null.</returns>
    public string? FindMovement(string supply) => _movementBySupply.GetValueOrDefault(supply);

    public void Consider(Movement movement)
    {
        if (movement is not { Status: MovementStatus.Waiting, IsIn: true, IsBooked: true })
        {
            return;
        }

        var payer = movement.Reported.PayerName ?? "";
        var named = ListSigns(movement).SelectMany(sign => _debtorsBySign[sign]);
        var namesakes = PayerEvidence
            .ListWords(payer)
            .SelectMany(word => _debtorsBySign[ForWord(word)])
            .Where(debtor => PayerEvidence.AreOneName(payer, debtor.Customer.Name));

        // The same amount, from before the bills, is no sign.
        var ofAmount = _debtorsBySign[ForAmount(movement.Left)]
            .Where(debtor => debtor.Debts.Exists(debt => debt.Issued <= movement.On));
        foreach (var debtor in named.Concat(namesakes).Concat(ofAmount))
        {
            _movementBySupply.TryAdd(debtor.Supply.Account.Id, movement.Id);
        }
    }

    private static IEnumerable<string> ListSigns(Movement movement)
    {
        var clues = MovementClues.Read(movement);
        string?[] signs =
        [
            movement.Reported.PayerIban,
            .. clues.Pods,
            .. clues.Bills.Select(mention => mention.BillId),
            .. clues.Debits.Select(Debt.IdIn),
        ];
        return signs.OfType<string>();
    }

    private static IEnumerable<string> ListSigns(Debtor debtor, LocalDate today)
    {
        var overdue = debtor.Debts.ConvertAll(debt => Overdue.Calculate(debt, today));
        decimal[] amounts = [overdue.Sum(), .. overdue, .. debtor.Debts.Select(debt => debt.Amount)];
        string?[] signs =
        [
            debtor.Customer.Iban,
            debtor.Debts[0].Pod,
            .. debtor.Debts.Select(debt => debt.Id),
            .. debtor.Debts.Select(debt => Bill.IdOf(debt.Number)),
            .. amounts.Select(ForAmount),
            .. PayerEvidence.ListWords(debtor.Customer.Name).Select(ForWord),
        ];
        return signs.OfType<string>().Distinct();
    }

    private static string ForAmount(decimal amount) => $"amount/{Sighting.FormatAmount(amount)}";

    private static string ForWord(string word) => $"word/{word}";

    /// <param name="Debts">Those that are overdue.</param>
    private sealed record Debtor(SupplyReceivables Supply, List<Debt> Debts)
    {
        public Customer Customer => Supply.Account.RequiredCustomer;
    }
}
