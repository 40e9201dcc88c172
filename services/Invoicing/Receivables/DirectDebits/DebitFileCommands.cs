using Billing.Invoicing.Common;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Companies;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <param name="DueBy">Left out, it is 14 days from today, the most that SEPA lets a file be sent ahead.</param>
internal sealed record MakeDebits(LocalDate? DueBy = null, DebitFormat? Format = null);

/// <param name="Left">Bills that were taken out of direct debit, and why. They are now chased like any other.</param>
internal sealed record DebitsMade(IReadOnlyList<DebitFile> Files, IReadOnlyList<string> Left);

/// <summary>Makes and stores direct debit files for the bills that a <see cref="DebitSelection"/> chooses.</summary>
internal sealed class DebitFileCommands(Store store, ReceivablesStore receivables, CompanyStore companies, IClock clock)
{
    private const int DebitsPerTransaction = 1000;
    private const int MostDaysAhead = 14;

    public async Task<Results<Ok<DebitsMade>, ProblemHttpResult>> Make(MakeDebits request)
    {
        var company = await companies.Load();
        if (!company.CanIssue)
        {
            return Refuse.Because(CompanyValues.NotSet);
        }

        var bank = CompanyBank.From(company);
        var format = request.Format ?? bank.Format;
        var dueBy = request.DueBy ?? clock.Today().PlusDays(MostDaysAhead);
        var mistakes = DebitFileBuilder.CreditorMistakes(bank.Creditor, format).ToList();
        if (mistakes.Count > 0)
        {
            return Refuse.Because([.. mistakes, "see the company's iban, creditor_id and cuc"]);
        }

        List<DebitFile> files = [];
        List<string> leftOut = [];
        while (await store.InTransaction(work => MakeNextFiles(work, bank, format, dueBy)) is { } made)
        {
            files.AddRange(made.Files);
            leftOut.AddRange(made.Left);
        }

        return TypedResults.Ok(new DebitsMade(files, leftOut));
    }

    /// <returns>Null when no bill is left.</returns>
    private async Task<DebitsMade?> MakeNextFiles(
        UnitOfWork work,
        CompanyBank bank,
        DebitFormat format,
        LocalDate dueBy
    )
    {
        await work.Lock(Locks.Payments);
        var candidates = await LoadCandidates(work.Session, dueBy);
        if (candidates.Count == 0)
        {
            return null;
        }

        var batch = await receivables.LockWithUnpaidDebts(work, candidates.Select(debt => debt.SupplyKey));
        var filesMade = await work.Session.Query<DebitFile>().CountAsync();
        var selection = DebitSelection.Choose(batch.Ledger, candidates, bank.LeadDays, filesMade);
        var files = await StoreFiles(work, bank.Creditor, selection, format, batch.Ledger.Today);
        await batch.Save();
        return new DebitsMade(files, selection.LeftOut);
    }

    private static Task<IReadOnlyList<Debt>> LoadCandidates(IQuerySession session, LocalDate dueBy)
    {
        var lastDay = dueBy.Iso();
        return session
            .Query<Debt>()
            .Where(debt => debt.ToDebit && debt.DueKey.CompareTo(lastDay) <= 0)
            .OrderBy(debt => debt.DueKey)
            .ThenBy(debt => debt.Id)
            .Take(DebitsPerTransaction)
            .ToListAsync();
    }

    /// <summary>One file for each day of collection.</summary>
    private async Task<List<DebitFile>> StoreFiles(
        UnitOfWork work,
        Creditor creditor,
        DebitSelection selection,
        DebitFormat format,
        LocalDate today
    )
    {
        List<DebitFile> files = [];
        foreach (var day in selection.Orders.GroupBy(order => order.Day))
        {
            var id = selection.FileIds[day.Key];
            var xml = DebitFileBuilder.Write(new DebitCollection(id, clock.Now(), creditor, [.. day]), format);
            var sha256 = await work.StoreBlob(xml);
            var total = day.Sum(order => order.Amount);
            List<string> debits = [.. day.Select(order => order.EndToEndId)];
            files.Add(new DebitFile(id, format, today, day.Key, total, debits, sha256));
        }

        work.Session.Insert<DebitFile>(files);
        return files;
    }
}
