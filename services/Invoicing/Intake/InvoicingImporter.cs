using Billing.Inputs;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.BankTables;
using Billing.Invoicing.Receivables.Statements;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Files;

namespace Billing.Invoicing.Intake;

/// <summary>
/// Takes the two kinds of file that invoicing reads: SdI's receipts, and banks' statements and reports.
/// </summary>
internal sealed class InvoicingImporter(
    Store store,
    MoneyCommands money,
    StatementCommands statements,
    StatementQueries statementQueries,
    BankCodes bankCodes,
    RunSignal runs
) : IFileImporter
{
    private const int MostNotesOnStatements = 20;

    public async Task<ReadOptions> CompleteOptions(ReadOptions options)
    {
        var tables = await store.LoadAll<BankTable>();
        var inUse = tables.Where(table => table.InUse).OrderBy(table => table.Id, StringComparer.Ordinal);
        return options with { BankCodes = bankCodes, BankTables = [.. inUse.Select(table => table.Mapping)] };
    }

    public Task<ImportOutcome> Import(FileRecord file, FileContent content) =>
        content switch
        {
            ReceiptContent(var receipt) => store.InTransaction(work => ImportReceipt(work, receipt)),
            BankContent bankFile => ImportBankFile(file, bankFile),
            _ => throw new InvalidOperationException($"Invoicing does not import {content.GetType().Name}."),
        };

    private static async Task<ImportOutcome> ImportReceipt(UnitOfWork work, SdiReceipt receipt)
    {
        await work.Lock(Locks.EInvoices);
        if (await work.Session.LoadAsync<EInvoice>(receipt.FileName) is not { } eInvoice)
        {
            var problem = new Problem(null, $"it answers {receipt.FileName}, which is not one of this system's files");
            return new ImportOutcome(Refused: [problem], Notes: []);
        }

        List<string> notes = [];
        if (eInvoice.IsNews(receipt))
        {
            await SdiHoldCommands.RecordReceipt(work, eInvoice, receipt);
            if (receipt.Kind == ReceiptKind.Rejected)
            {
                notes.Add($"SdI rejected the bill {eInvoice.Bill}: {string.Join("; ", receipt.Errors)}");
            }
        }

        return new ImportOutcome(Refused: [], notes);
    }

    private async Task<ImportOutcome> ImportBankFile(FileRecord file, BankContent asRead)
    {
        var own = await LoadOwnAccount();
        var content = own.SpellOut(asRead);
        var unmatched = await money.Import(file.Sha256, AddSources(file, content.Movements.Concat(content.Charges)));
        runs.Wake();

        List<string> notes = [];
        if (unmatched > 0)
        {
            notes.Add($"{unmatched} movements could not be matched: see /api/payments?unmatched=true");
        }

        // A statement is kept last, so that it is never checked against only some of its movements.
        var faults =
            content.Statements.Count > 0 ? await statements.Keep([.. AddSources(file, content.Statements)]) : [];
        notes.AddRange(own.ListOthers(content).Select(OwnAccount.DescribeOther).Take(MostNotesOnStatements));
        notes.AddRange(faults.Take(MostNotesOnStatements));
        return new ImportOutcome(Refused: [], notes);
    }

    private static IEnumerable<Sourced<T>> AddSources<T>(FileRecord file, IEnumerable<Row<T>> rows) =>
        rows.Select(row => new Sourced<T>(row.Value, Sources.File(file.Id, row.Line)));

    private async Task<OwnAccount> LoadOwnAccount()
    {
        await using var session = store.OpenReadSession();
        return await statementQueries.LoadOwnAccount(session);
    }
}
