using Billing.Invoicing.Common;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Companies;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <param name="DueBy">Left out, it is 14 days from today, the most that SEPA lets a file be sent ahead.</param>
/// <param name="Supply">Takes only this supply's bills.</param>
internal sealed record MakeDebits(LocalDate? DueBy = null, DebitFormat? Format = null, SupplyId? Supply = null);

internal sealed record MakeDebitsAgain(string Reason, DebitFormat? Format = null);

/// <param name="Left">Bills that were taken out of direct debit, and why. They are now chased like any other.</param>
internal sealed record DebitsMade(IReadOnlyList<DebitFile> Files, IReadOnlyList<string> Left)
{
    /// <summary>How many unpaid bills of supplies on direct debit are in none of these files, by cause.</summary>
    public IReadOnlyList<BillsLeftOut> LeftOut { get; init; } = [];
}

/// <summary>Makes and stores direct debit files for the bills that a <see cref="DebitSelection"/> chooses.</summary>
internal sealed class DebitFileCommands(Store store, ReceivablesStore receivables, CompanyStore companies, IClock clock)
{
    private const int DebitsPerTransaction = 1000;
    private const int MostDaysAhead = 14;

    public Task<Results<Ok<DebitsMade>, ProblemHttpResult>> Make(MakeDebits request) =>
        WithBank(request.Format, async bank => TypedResults.Ok(await MakeAll(bank, request)));

    /// <param name="id">A file's, or the EndToEndId of one debit.</param>
    public Task<Results<Ok<DebitsMade>, ProblemHttpResult>> MakeAgain(string id, MakeDebitsAgain request) =>
        WithBank(request.Format, bank => store.InTransaction(work => MakeAgain(work, bank, id, request.Reason)));

    /// <param name="format">Left out, it is the company's.</param>
    private async Task<Results<Ok<DebitsMade>, ProblemHttpResult>> WithBank(
        DebitFormat? format,
        Func<CompanyBank, Task<Results<Ok<DebitsMade>, ProblemHttpResult>>> make
    )
    {
        var company = await companies.Load();
        if (!company.CanIssue)
        {
            return Refuse.Because(CompanyValues.NotSet);
        }

        var usual = CompanyBank.From(company);
        var bank = usual with { Format = format ?? usual.Format };
        var mistakes = DebitFileBuilder.CreditorMistakes(bank.Creditor, bank.Format).ToList();
        if (mistakes.Count > 0)
        {
            return Refuse.Because([.. mistakes, "see the company's iban, creditor_id and cuc"]);
        }

        return await make(bank);
    }

    private async Task<DebitsMade> MakeAll(CompanyBank bank, MakeDebits request)
    {
        var dueBy = request.DueBy ?? clock.Today().PlusDays(MostDaysAhead);
        var passedOver = await DebitQueries.CountPassedOver(store, dueBy, request.Supply);
        List<DebitFile> files = [];
        List<string> left = [];
        while (await store.InTransaction(work => MakeNextFiles(work, bank, dueBy, request.Supply)) is { } made)
        {
            files.AddRange(made.Files);
            left.AddRange(made.Left);
        }

        List<BillsLeftOut> leftOut = [new("taken out of direct debit just now", left.Count), .. passedOver];
        return new DebitsMade(files, left) { LeftOut = leftOut.FindAll(count => count.Bills > 0) };
    }

    private async Task<Results<Ok<DebitsMade>, ProblemHttpResult>> MakeAgain(
        UnitOfWork work,
        CompanyBank bank,
        string id,
        string reason
    )
    {
        await work.Lock(Locks.Payments);
        var filesMade = await work.Session.Query<DebitFile>().CountAsync();
        var actions = new DebitFileActions(new MoneyStore(work, receivables));
        var result = await actions.MakeAgain(id, reason, bank.LeadDays, filesMade);
        if (result.Value is not { } selection)
        {
            return result.Refusal is { } cause ? Refuse.Because(cause) : Refuse.NotFound(result.Missing ?? "");
        }

        return TypedResults.Ok(
            new DebitsMade(await StoreFiles(work, bank, selection, clock.Today()), selection.LeftOut)
        );
    }

    /// <returns>Null when no bill is left.</returns>
    private async Task<DebitsMade?> MakeNextFiles(UnitOfWork work, CompanyBank bank, LocalDate dueBy, SupplyId? supply)
    {
        await work.Lock(Locks.Payments);
        var candidates = await LoadCandidates(work.Session, dueBy, supply);
        if (candidates.Count == 0)
        {
            return null;
        }

        var batch = await receivables.LockWithUnpaidDebts(work, candidates.Select(debt => debt.SupplyKey));
        var filesMade = await work.Session.Query<DebitFile>().CountAsync();
        var selection = DebitSelection.Choose(batch.Ledger, candidates, bank.LeadDays, filesMade);
        var files = await StoreFiles(work, bank, selection, batch.Ledger.Today);
        await batch.Save();
        return new DebitsMade(files, selection.LeftOut);
    }

    private static Task<IReadOnlyList<Debt>> LoadCandidates(IQuerySession session, LocalDate dueBy, SupplyId? supply)
    {
        var lastDay = dueBy.Iso();
        var due = session.Query<Debt>().Where(debt => debt.ToDebit && debt.DueKey.CompareTo(lastDay) <= 0);
        if (supply?.ToString() is { } key)
        {
            due = due.Where(debt => debt.SupplyKey == key);
        }

        return due.OrderBy(debt => debt.DueKey).ThenBy(debt => debt.Id).Take(DebitsPerTransaction).ToListAsync();
    }

    /// <summary>One file for each day of collection.</summary>
    private async Task<List<DebitFile>> StoreFiles(
        UnitOfWork work,
        CompanyBank bank,
        DebitSelection selection,
        LocalDate today
    )
    {
        List<DebitFile> files = [];
        foreach (var day in selection.Orders.GroupBy(order => order.Day))
        {
            var id = selection.FileIds[day.Key];
            var xml = DebitFileBuilder.Write(
                new DebitCollection(id, clock.Now(), bank.Creditor, [.. day]),
                bank.Format
            );
            var sha256 = await work.StoreBlob(xml);
            var total = day.Sum(order => order.Amount);
            List<string> debits = [.. day.Select(order => order.EndToEndId)];
            files.Add(new DebitFile(id, bank.Format, today, day.Key, total, debits, sha256));
            work.Insert(files[^1]);
        }

        return files;
    }
}
