using Billing.Invoicing.Common;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Companies;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.TransferFiles;

/// <param name="Refund">The id of one refund, or its bill's number. Left out, it is all that are owed.</param>
/// <param name="Format">Left out, it is the kind that the company's debit files have.</param>
internal sealed record MakeTransfers(string? Refund = null, TransferFormat? Format = null);

/// <param name="LeftOut">The refunds that are owed but cannot be paid by a file.</param>
internal sealed record TransfersMade(IReadOnlyList<TransferFile> Files, IReadOnlyList<RefundLeftOut> LeftOut);

/// <summary>Makes and stores transfer files for the refunds that a <see cref="TransferSelection"/> chooses.</summary>
internal sealed class TransferFileCommands(
    Store store,
    ReceivablesStore receivables,
    CompanyStore companies,
    IClock clock
)
{
    private const int RefundsPerFile = 500;

    public async Task<Results<Ok<TransfersMade>, ProblemHttpResult>> Make(MakeTransfers request)
    {
        var company = await companies.Load();
        if (!company.CanIssue)
        {
            return Refuse.Because(CompanyValues.NotSet);
        }

        var bank = CompanyBank.From(company);
        var format = request.Format ?? ChooseFormat(bank.Format);
        var mistakes = DebitFileBuilder.FirmMistakes(bank.Creditor, isCbi: format != TransferFormat.Pain001).ToList();
        if (mistakes.Count > 0)
        {
            return Refuse.Because([.. mistakes, "see the company's iban and cuc"]);
        }

        string[] named = request.Refund is { } name ? [ManualAllocations.ToRefundId(name)] : [];
        var owed = await ListOwed(named);
        if (named.Length > 0 && owed.Count == 0)
        {
            return Refuse.NotFound($"unpaid refund {request.Refund}");
        }

        List<TransferFile> files = [];
        List<RefundLeftOut> leftOut = [];
        foreach (var ids in owed.Chunk(RefundsPerFile))
        {
            var made = await store.InTransaction(work => MakeFile(work, ids, named, bank.Creditor, format));
            files.AddRange(made.Files);
            leftOut.AddRange(made.LeftOut);
        }

        return TypedResults.Ok(new TransfersMade(files, leftOut));
    }

    private static TransferFormat ChooseFormat(DebitFormat debits) =>
        debits switch
        {
            DebitFormat.Cbi => TransferFormat.Cbi,
            DebitFormat.CbiEnvelope => TransferFormat.CbiEnvelope,
            DebitFormat.Pain008 => TransferFormat.Pain001,
        };

    private async Task<IReadOnlyList<string>> ListOwed(string[] named)
    {
        await using var session = store.OpenReadSession();
        var owed = session.Query<Refund>().Where(refund => !refund.Paid && refund.Amount > 0);
        if (named is [var id])
        {
            owed = owed.Where(refund => refund.Id == id);
        }

        return await owed.OrderBy(refund => refund.Id).Select(refund => refund.Id).ToListAsync();
    }

    private async Task<TransfersMade> MakeFile(
        UnitOfWork work,
        string[] ids,
        string[] named,
        Creditor firm,
        TransferFormat format
    )
    {
        await work.Lock(Locks.Payments);
        var candidates = await work.Session.LoadMany<Refund>(ids);
        var batch = await receivables.LockWithUnpaidDebts(work, candidates.Select(refund => refund.SupplyKey));
        var fileId = TransferFile.BuildId(
            batch.Ledger.Today,
            await work.Session.Query<TransferFile>().CountAsync() + 1
        );
        var selection = new TransferSelection(batch.Ledger, fileId, named);

        List<TransferFile> files = [];
        if (selection.Choose(candidates.OrderBy(refund => refund.Id, StringComparer.Ordinal), format) is { } file)
        {
            var xml = new TransferXml(file, firm, clock.Now()).Write();
            files.Add(file with { Sha256 = await work.StoreBlob(xml) });
            work.Insert(files[0]);
        }

        await batch.Save();
        return new TransfersMade(files, selection.LeftOut);
    }
}
