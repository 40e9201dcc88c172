using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Documents.EInvoices;

/// <summary>Stores what <see cref="CancellationAtSdi"/> decides, whenever a cancellation or a receipt comes.</summary>
internal static class SdiHoldCommands
{
    /// <summary>The credit notes' own e-invoices are made later, and get their hold then.</summary>
    public static async Task AfterCancelling(UnitOfWork work, IReadOnlyList<Bill> creditNotes)
    {
        await work.Lock(Locks.EInvoices);
        await Review(work, creditNotes);
    }

    /// <summary>The caller holds <see cref="Locks.EInvoices"/>.</summary>
    public static async Task RecordReceipt(UnitOfWork work, EInvoice eInvoice, SdiReceipt receipt)
    {
        var answered = eInvoice with { Receipt = receipt };
        work.Append(answered, [receipt]);
        if (await FindCancellation(work.Session, eInvoice.Bill) is { } creditNote)
        {
            // The credit note's e-invoice is then either stored already, or made after this receipt is.
            await work.Lock(Locks.Rendering);
            await Review(work, [creditNote], answered);
        }
    }

    /// <summary>For the rejected bills that were cancelled before e-invoices had holds.</summary>
    public static async Task ReviewRejected(UnitOfWork work)
    {
        var rejected = work.Session.Query<EInvoice>().Where(eInvoice => eInvoice.State == EInvoiceStates.Rejected);
        List<Bill> creditNotes = [];
        foreach (var number in await rejected.Select(eInvoice => eInvoice.Bill).ToListAsync())
        {
            if (await FindCancellation(work.Session, number) is { } creditNote)
            {
                creditNotes.Add(creditNote);
            }
        }

        await Review(work, [.. creditNotes.DistinctBy(creditNote => creditNote.Id)]);
    }

    public static void Change(UnitOfWork work, EInvoice eInvoice, SdiHoldChanged changed) =>
        work.Append(eInvoice.Apply(changed), [changed]);

    private static async Task Review(UnitOfWork work, IReadOnlyList<Bill> creditNotes, params EInvoice[] unsaved)
    {
        var cancellations = await EInvoiceQueries.LoadCancellations(work.Session, creditNotes, unsaved);
        foreach (var (eInvoice, hold) in cancellations.SelectMany(cancellation => cancellation.FindChanges()))
        {
            Change(work, eInvoice, new SdiHoldChanged(hold));
        }
    }

    /// <returns>The credit note of the cancellation that a document is part of, or null.</returns>
    private static async Task<Bill?> FindCancellation(IQuerySession session, string number)
    {
        var document = await session.LoadAsync<Bill>(Bill.IdOf(number) ?? "");
        if (document is not { Cancellation: null, Pod: var pod })
        {
            return document;
        }

        var ofPod = await session
            .Query<Bill>()
            .Where(bill => bill.Pod == pod && bill.Cancellation != null)
            .ToListAsync();
        return ofPod.FirstOrDefault(creditNote => creditNote.Corrects?.Number == number);
    }
}
