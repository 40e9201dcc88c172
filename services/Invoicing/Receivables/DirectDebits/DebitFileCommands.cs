using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Billing.ServiceDefaults.Hosting;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <param name="DueBy">Left out, it is 14 days from today, the most that SEPA lets a file be sent ahead.</param>
internal sealed record MakeDebits(LocalDate? DueBy = null, DebitFormat? Format = null);

/// <param name="Left">Bills that were taken out of direct debit, and why. They are now chased like any other.</param>
internal sealed record DebitsMade(IReadOnlyList<DebitFile> Files, IReadOnlyList<string> Left);

/// <summary>
/// Makes direct debit files. A bill goes into one once, under its own supply's mandate as that stands today.
/// </summary>
internal sealed class DebitFileCommands(
    Store store,
    ReceivablesStore purses,
    SupplierSettings supplier,
    BankSettings bank,
    IClock clock
)
{
    private const int MostDebits = 1000;

    public async Task<Results<Ok<DebitsMade>, ProblemHttpResult>> Make(MakeDebits request)
    {
        var creditor = new Creditor(
            supplier.Name,
            supplier.Vat,
            supplier.Iban ?? "",
            bank.CreditorId ?? "",
            bank.Cuc ?? ""
        );
        var (format, dueBy) = (
            request.Format ?? RouteParameters.ParseChoice<DebitFormat>(bank.Format),
            (request.DueBy ?? clock.Today().PlusDays(14)).Iso()
        );
        if (DebitFileBuilder.CreditorMistakes(creditor, format).ToList() is { Count: > 0 } mistakes)
        {
            return Refuse.Because([.. mistakes, "see the settings Supplier:Iban, Bank:CreditorId and Bank:Cuc"]);
        }

        var (files, left) = (new List<DebitFile>(), new List<string>());
        while (await store.InTransaction(work => Next(work, creditor, format, dueBy)) is { } made)
        {
            files.AddRange(made.Files);
            left.AddRange(made.Left);
        }

        return TypedResults.Ok(new DebitsMade(files, left));
    }

    /// <returns>Null when no bill is left.</returns>
    private async Task<DebitsMade?> Next(UnitOfWork work, Creditor creditor, DebitFormat format, string dueBy)
    {
        await work.Lock(Locks.Payments);
        var due = await work
            .Session.Query<Debt>()
            .Where(debt => debt.ToDebit && debt.DueKey.CompareTo(dueBy) <= 0)
            .OrderBy(debt => debt.DueKey)
            .ThenBy(debt => debt.Id)
            .Take(MostDebits)
            .ToListAsync();
        var batch = await purses.LockWithUnpaidDebts(work, due.Select(debt => debt.SupplyKey));
        var (orders, left, earliest) = (
            new List<DebitOrder>(),
            new List<string>(),
            TargetCalendar.After(batch.Ledger.Today, bank.LeadDays)
        );
        foreach (
            var (purse, debt) in due.SelectMany(
                    found => batch.Ledger[found.Supply].Debts.Where(debt => debt.Id == found.Id && debt.ToDebit),
                    (found, debt) => (batch.Ledger[found.Supply], debt)
                )
                .ToList()
        )
        {
            var account = purse.Tracked.Account;
            if (account.WhyNotDebit(batch.Ledger.Today) is { } cause)
            {
                purse.Record(debt.Id, new DebitSwitched(false));
                left.Add($"{debt.Number}: {cause}");
                continue;
            }

            orders.Add(
                new DebitOrder(
                    debt.NextEndToEndId(),
                    TargetCalendar.OnOrAfter(LocalDate.Max(debt.DueDate, earliest)),
                    debt.Claim,
                    debt.Number,
                    account.Customer!,
                    account.MandateSigned()
                )
            );
            purse.Record(
                debt.Id,
                new DebitAttempt(orders[^1].EndToEndId, orders[^1].Day, debt.Claim, account.Mandate())
            );
        }

        var (files, earlier) = (new List<DebitFile>(), await work.Session.Query<DebitFile>().CountAsync());
        foreach (var day in orders.GroupBy(order => order.Day))
        {
            var id = DebitFile.IdOf(batch.Ledger.Today, earlier + files.Count + 1);
            var content = DebitFileBuilder.Write(new DebitCollection(id, clock.Now(), creditor, [.. day]), format);
            files.Add(
                new DebitFile(
                    id,
                    format,
                    batch.Ledger.Today,
                    day.Key,
                    day.Sum(order => order.Amount),
                    [.. day.Select(order => order.EndToEndId)],
                    await work.StoreBlob(content)
                )
            );
        }

        work.Session.Insert<DebitFile>(files);
        await batch.Save();
        return due.Count == 0 ? null : new DebitsMade(files, left);
    }
}
