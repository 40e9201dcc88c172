using Billing.Inputs;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Files;

namespace Billing.Invoicing.Intake;

internal sealed class InvoicingImporter(Store store, BankReconciler bank, RunSignal runs) : IFileImporter
{
    public async Task<ImportOutcome> Import(FileRecord file, FileContent content) =>
        content is ReceiptContent(var receipt)
            ? await store.InTransaction(work => Note(work, receipt))
            : await Take(file, ((BankContent)content).Movements);

    private static async Task<ImportOutcome> Note(UnitOfWork work, SdiReceipt receipt)
    {
        await work.Lock(Locks.EInvoices);
        if (await work.Session.LoadAsync<EInvoice>(receipt.FileName) is not { } sent)
        {
            return new ImportOutcome(
                [new Problem(null, $"it answers {receipt.FileName}, which is not one of this system's files")],
                []
            );
        }

        work.Append(sent with { Receipt = receipt }, sent.IsNews(receipt) ? [receipt] : []);
        return new ImportOutcome(
            [],
            receipt.Kind == ReceiptKind.Rejected && sent.IsNews(receipt)
                ? [$"SdI rejected the bill {sent.Bill}: {string.Join("; ", receipt.Errors)}"]
                : []
        );
    }

    private async Task<ImportOutcome> Take(FileRecord file, IReadOnlyList<Row<BankMovement>> rows)
    {
        // Returns of single debits go first, since a batch may be credited net of them.
        var unmatched = 0;
        foreach (var turn in rows.GroupBy(row => row.Value.EndToEndId is null).OrderBy(turn => turn.Key))
        {
            List<Sourced<BankMovement>> movements = [];
            foreach (var row in turn)
            {
                movements.AddRange(
                    await BankReconciler.Expand(
                        store,
                        new Sourced<BankMovement>(row.Value, Sources.File(file.Id, row.Line))
                    )
                );
            }

            foreach (var batch in movements.Chunk(UnitOfWork.BatchSize))
            {
                unmatched += await store.InTransaction(work => bank.Take(work, batch));
            }
        }

        runs.Wake();
        return new ImportOutcome(
            [],
            unmatched == 0 ? [] : [$"{unmatched} movements could not be matched: see /api/payments?unmatched=true"]
        );
    }
}
