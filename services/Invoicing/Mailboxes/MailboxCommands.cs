using Billing.Inputs;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Dunning.Notices;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;

namespace Billing.Invoicing.Mailboxes;

/// <summary>Stores a message once, in one transaction with what follows from it and the folder's cursor.</summary>
internal sealed class MailboxCommands(ArrearsStore arrears, IClock clock)
{
    private const string NotOurs = "it answers a message that this system did not send";

    /// <param name="reached">The folder's cursor, at this message.</param>
    public async Task Take(UnitOfWork work, MailboxKind mailbox, MailboxCursor reached, byte[] raw, MailReading reading)
    {
        await work.Lock(Locks.Mailbox);
        var cursor = await work.Session.LoadAsync<MailboxCursor>(reached.Id);
        if (cursor is null || cursor.Validity != reached.Validity || cursor.LastUid < reached.LastUid)
        {
            work.Store(reached);
        }

        var id = await work.StoreBlob(raw);
        if (await work.Session.LoadAsync<MailboxMessage>(id) is not null)
        {
            return;
        }

        var message = new MailboxMessage(id, mailbox, clock.Today(), reading.Kind)
        {
            From = reading.From,
            Subject = reading.Subject,
            Problem = reading.Problem,
        };
        work.Insert(reading.Kind == MailKind.Unknown ? message : await Apply(work, message, reading));
    }

    private async Task<MailboxMessage> Apply(UnitOfWork work, MailboxMessage message, MailReading reading)
    {
        var fileName = reading.Answers ?? "";
        var isAboutPaper = reading.Receipt is null && Path.GetExtension(fileName) == ".pdf";
        return isAboutPaper
            ? await ApplyToPaper(work, message, reading, Path.GetFileNameWithoutExtension(fileName))
            : await ApplyToEInvoice(work, message, reading.Receipt, fileName);
    }

    private static async Task<MailboxMessage> ApplyToEInvoice(
        UnitOfWork work,
        MailboxMessage message,
        SdiReceipt? receipt,
        string fileName
    )
    {
        await work.Lock(Locks.EInvoices);
        if (await work.Session.LoadAsync<EInvoice>(fileName) is not { } eInvoice)
        {
            return message with { Problem = NotOurs };
        }

        if (receipt is not null && eInvoice.IsNews(receipt))
        {
            await SdiHoldCommands.RecordReceipt(work, eInvoice, receipt);
        }

        return message with
        {
            Document = eInvoice.Id,
        };
    }

    private async Task<MailboxMessage> ApplyToPaper(
        UnitOfWork work,
        MailboxMessage message,
        MailReading reading,
        string paperId
    )
    {
        if (reading.Problem is not null)
        {
            // A failure can come back before the sending is recorded.
            await work.Lock(Locks.Mail);
        }

        var paper = await work.Session.LoadAsync<PaperRecord>(paperId);
        if (paper is null || paper.ByPec != (message.Mailbox == MailboxKind.Pec))
        {
            return message with { Problem = NotOurs };
        }

        var linked = message with { Document = paper.Id, Supply = paper.Supply };
        if (reading.DeliveredOn is { } day)
        {
            return linked with { Problem = await RecordDelivery(work, paper, day, reading.DeliveredTo, message) };
        }

        if (reading.Problem is { } cause && paper.CanBounce)
        {
            var bounced = new MailBounced(message.On, cause);
            work.Append(paper.Apply(bounced), [bounced]);
        }

        return linked;
    }

    /// <returns>Why it does not count as the notice's receipt, or null.</returns>
    private async Task<string?> RecordDelivery(
        UnitOfWork work,
        PaperRecord notice,
        LocalDate day,
        string? recipient,
        MailboxMessage message
    )
    {
        if (!string.Equals(recipient, notice.Customer.Pec, StringComparison.OrdinalIgnoreCase))
        {
            return "it was delivered to another address than the customer's PEC";
        }

        var batch = await arrears.LockWithAllDebts(work, [notice.SupplyKey]);
        var counts = new NoticeActions(batch.Supplies[0]).RecordDelivery(notice.Id, day, message.Id);
        await batch.Save();
        return counts ? null : "PEC delivered a notice that is recorded as returned";
    }
}
