using Billing.Invoicing.Common;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;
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
    IClock clock,
    ILogger<SdiWorker> log
) : Worker(TimeSpan.FromSeconds(2), log)
{
    protected override async Task<bool> Step(CancellationToken stop) =>
        settings.Channel != "none"
        && await store.InTransaction(async work =>
        {
            await work.Lock(Locks.EInvoices);
            var waiting = await work
                .Session.Query<EInvoice>()
                .Where(file => file.State == "waiting")
                .Take(settings.Channel == "pec" ? 1 : UnitOfWork.BatchSize)
                .ToListAsync(stop);
            foreach (var file in waiting)
            {
                var content = await store.LoadBlob(file.Sha256);
                await (settings.Channel == "pec" ? ByPec(file.Id, content, stop) : ToFolder(file.Id, content, stop));
                var sent = new EInvoiceSent(clock.Today(), settings.Channel);
                work.Append(file with { Sent = sent }, [sent]);
            }

            return waiting.Count > 0;
        });

    /// <summary>
    /// It gets its name only when it is whole and on disk, so an intermediary never collects half of one.
    /// </summary>
    private async Task ToFolder(string name, byte[] content, CancellationToken stop)
    {
        var folder = Directory
            .CreateDirectory(Path.Combine(configuration.Required("DataFolder"), settings.Folder))
            .FullName;
        var draft = Path.Combine(folder, $".{name}.part");
        await using (var stream = File.Create(draft))
        {
            await stream.WriteAsync(content, stop);
            stream.Flush(flushToDisk: true);
        }

        File.Move(draft, Path.Combine(folder, name), overwrite: true);
    }

    private async Task ByPec(string name, byte[] content, CancellationToken stop)
    {
        using var smtp = new SmtpConnection(settings);
        if (
            await smtp.Send(
                SmtpConnection.Message(
                    MailboxAddress.Parse(settings.From!),
                    MailboxAddress.Parse(settings.To!),
                    name,
                    name,
                    name,
                    content
                ),
                stop
            ) is
            { } refusal
        )
        {
            throw new IOException($"Sdi:To cannot be reached: {refusal}");
        }
    }
}
