using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Receivables.Matching;

/// <summary>Loads what one movement may be for, by what it names and by its amount.</summary>
internal static class SuggestionQueries
{
    private const int MostOfOneAmount = 50;

    public static async Task<List<Suggestion>> Load(IQuerySession session, Movement movement)
    {
        if (movement.Status is MovementStatus.Allocated or MovementStatus.Duplicate)
        {
            return [];
        }

        var others = movement.IsIn ? await LoadBills(session, movement) : await LoadRefunds(session, movement);
        return [.. await LoadFiles(session, movement), .. others];
    }

    private static async Task<List<Suggestion>> LoadBills(IQuerySession session, Movement movement)
    {
        var clues = MovementClues.Read(movement);
        var named = await session.LoadMany<Bill>(clues.BillsWithYear);
        var namedDebts = named.Select(bill => bill.DebtId).ToHashSet();
        var ids = namedDebts
            .Concat(Suggestions.ListNearMisses(clues))
            .Concat(await FindDebtsOfItsAmount(session, movement));
        var byId = await session.LoadMany<Debt>(ids);
        var byPod = await session.LoadWhere<Debt>($"data ->> 'pod' = any($1) and {Debt.IsUnpaid}", clues.Pods);

        var debts = byId.Concat(byPod)
            .DistinctBy(debt => debt.Id)
            .Where(debt => debt.Unpaid || namedDebts.Contains(debt.Id))
            .ToList();
        var accounts = await session.LoadMany<Account>(debts.Select(debt => debt.SupplyKey));
        var customers = accounts.ToDictionary(account => account.Id, account => account.RequiredCustomer);
        return Suggestions.Rank(movement, debts.Select(debt => (debt, customers[debt.SupplyKey])), namedDebts);
    }

    /// <summary>Thousands of instalments have one amount, so those that share most with the payer come first.</summary>
    private static Task<List<string>> FindDebtsOfItsAmount(IQuerySession session, Movement movement) =>
        session.ListTexts(
            $"""
            select debt.id from {session.TableOf<Debt>()} as debt
            join {session.TableOf<Account>()} as account on account.id = debt.data ->> 'supply_key'
            where (debt.data ->> 'open')::numeric = $1
            order by (account.data -> 'customer' ->> 'iban' = $2) is true desc,
                (select count(*) from unnest($3) as word
                    where strpos(upper(account.data -> 'customer' ->> 'name'), word) > 0) desc,
                debt.id
            limit {MostOfOneAmount}
            """,
            movement.Left,
            movement.Reported.PayerIban ?? "",
            PayerEvidence.ListWords(movement.Reported.PayerName ?? "").ToArray()
        );

    private static async Task<List<Suggestion>> LoadRefunds(IQuerySession session, Movement movement)
    {
        var amount = movement.Left;
        var refunds = await session
            .Query<Refund>()
            .Where(refund => refund.Amount == amount && refund.Movement == null)
            .OrderBy(refund => refund.Paid)
            .Take(Suggestions.Most)
            .ToListAsync();
        return
        [
            .. refunds.Select(refund => new Suggestion(
                SuggestionKind.Refund,
                refund.Id,
                refund.Amount,
                [Suggestions.SameAmount]
            )
            {
                Supply = refund.Supply,
                Customer = refund.Customer,
            }),
        ];
    }

    private static async Task<IEnumerable<Suggestion>> LoadFiles(IQuerySession session, Movement movement)
    {
        var days = DebitMatching.ListFileDays(movement).Select(day => day.Iso());
        var files = await session.LoadWhere<DebitFile>("data ->> 'day_key' = any($1)", days);
        return files
            .Where(file => file.Total == movement.Left || file.Net == movement.Left)
            .Select(file => new Suggestion(SuggestionKind.DebitFile, file.Id, movement.Left, [Suggestions.SameAmount]));
    }
}
