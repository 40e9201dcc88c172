using Billing.Invoicing.Common;
using Billing.Invoicing.Common.Failures;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using MimeKit;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>
/// Hands e-invoices to the outbound folder or to PEC, at least once. SdI refuses a second file of the same name, so
/// none is issued twice.
/// </summary>
internal sealed class SdiWorker(
    Store store,
    SdiSettings settings,
    IConfiguration configuration,
    FailureCommands failures,
    IClock clock,
    ILogger<SdiWorker> log
) : Worker(TimeSpan.FromSeconds(2), log)
{
    private bool UsesPec => settings.Channel == SdiChannels.Pec;

    protected override async Task<bool> Step(CancellationToken stop)
    {
        if (settings.Channel == SdiChannels.None)
        {
            return false;
        }

        return await store.InTransaction(work => SendWaiting(work, stop));
    }

    /// <returns>False if no e-invoice waits.</returns>
    private async Task<bool> SendWaiting(UnitOfWork work, CancellationToken stop)
    {
        await work.Lock(Locks.EInvoices);
        var round = WorkRound.ForDay(WorkStep.Sdi, clock.Today());
        var most = UsesPec ? 1 : UnitOfWork.BatchSize;
        var ids = await FailureQueries.ListWaiting<EInvoice>(
            work.Session,
            round,
            "state",
            EInvoiceStates.Waiting,
            most
        );
        if (ids.Count == 0)
        {
            await FailureCommands.ForgetOlder(work, round);
            return false;
        }

        await failures.WorkThrough(work, round, ids, (attempt, some) => SendAndRecord(attempt, some, stop));
        return true;
    }

    /// <summary>All the files are loaded before any leaves, so a missing one makes no other go twice.</summary>
    private async Task SendAndRecord(UnitOfWork work, IReadOnlyList<string> ids, CancellationToken stop)
    {
        List<(EInvoice EInvoice, byte[] Xml)> files = [];
        foreach (var eInvoice in await work.Session.LoadMany<EInvoice>(ids))
        {
            files.Add((eInvoice, await store.LoadBlob(eInvoice.Sha256)));
        }

        foreach (var (eInvoice, xml) in files)
        {
            if (UsesPec)
            {
                await SendByPec(eInvoice.Id, xml, stop);
            }
            else
            {
                await WriteToFolder(eInvoice.Id, xml, stop);
            }

            var sent = new EInvoiceSent(clock.Today(), settings.Channel);
            work.Append(eInvoice with { Sent = sent }, [sent]);
        }
    }

    /// <summary>
    /// It gets its name only when it is whole and on disk, so an intermediary never collects half of one.
    /// </summary>
    private async Task WriteToFolder(string fileName, byte[] xml, CancellationToken stop)
    {
        var folderPath = Path.Combine(configuration.Required("DataFolder"), settings.Folder);
        var folder = Directory.CreateDirectory(folderPath).FullName;
        var draft = Path.Combine(folder, $".{fileName}.part");
        await using (var stream = File.Create(draft))
        {
            await stream.WriteAsync(xml, stop);
            stream.Flush(flushToDisk: true);
        }

        File.Move(draft, Path.Combine(folder, fileName), overwrite: true);
    }

    private async Task SendByPec(string fileName, byte[] xml, CancellationToken stop)
    {
        var from = MailboxAddress.Parse(settings.RequiredFrom);
        var to = MailboxAddress.Parse(settings.RequiredTo);
        var mail = new OutgoingMail(from, to, Subject: fileName, Text: fileName, fileName, xml);

        using var smtp = new SmtpConnection(settings);
        if (await smtp.Send(mail, stop) is { } refusal)
        {
            throw new IOException($"Sdi:To cannot be reached: {refusal}");
        }
    }
}
