using Billing.Inputs;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Files;

namespace Billing.Invoicing.Intake;

/// <summary>
/// Takes the two kinds of file that invoicing reads: SdI's receipts, and banks' statements and reports.
/// </summary>
internal sealed class InvoicingImporter(Store store, MoneyCommands money, RunSignal runs) : IFileImporter
{
    public Task<ImportOutcome> Import(FileRecord file, FileContent content) =>
        content switch
        {
            ReceiptContent(var receipt) => store.InTransaction(work => ImportReceipt(work, receipt)),
            BankContent(var movements) => ImportMovements(file, movements),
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

    private async Task<ImportOutcome> ImportMovements(FileRecord file, IReadOnlyList<Row<BankMovement>> rows)
    {
        var movements = rows.Select(row => new Sourced<BankMovement>(row.Value, Sources.File(file.Id, row.Line)));
        var unmatched = await money.Import(file.Sha256, movements);
        runs.Wake();

        List<string> notes = [];
        if (unmatched > 0)
        {
            notes.Add($"{unmatched} movements could not be matched: see /api/payments?unmatched=true");
        }

        return new ImportOutcome(Refused: [], notes);
    }
}
