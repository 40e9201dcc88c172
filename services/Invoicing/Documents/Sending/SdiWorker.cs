using Billing.Invoicing.Common;
using Billing.Invoicing.Common.Failures;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Companies;
using MimeKit;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>
/// Hands e-invoices to the outbound folder or to PEC, at least once. SdI refuses a second file of the same name, so
/// none is issued twice.
/// </summary>
internal sealed class SdiWorker(
    Store store,
    CompanyStore companies,
    SdiSettings settings,
    IConfiguration configuration,
    FailureCommands failures,
    IClock clock,
    ILogger<SdiWorker> log
) : Worker(TimeSpan.FromSeconds(2), log)
{
    protected override async Task<bool> Step(CancellationToken stop)
    {
        var company = await companies.Load();
        if (!company.CanIssue || FindWayOut(company) is not { } way)
        {
            return false;
        }

        return await store.InTransaction(work => SendWaiting(work, way, stop));
    }

    /// <returns>Null if e-invoices are not to leave, or the PEC mailbox is not yet set.</returns>
    private static WayOut? FindWayOut(CompanyValues company)
    {
        var channel = company.Require(OfficeFields.SdiChannel);
        if (channel == SdiChannels.Folder)
        {
            return new WayOut(channel, Pec: null);
        }

        var server = channel == SdiChannels.Pec ? OfficeFields.Pec.FindServer(company) : null;
        return server is not null && company[OfficeFields.SdiAddress] is { } address
            ? new WayOut(channel, new PecRoute(server, MailboxAddress.Parse(address)))
            : null;
    }

    /// <returns>False if no e-invoice waits.</returns>
    private async Task<bool> SendWaiting(UnitOfWork work, WayOut way, CancellationToken stop)
    {
        await work.Lock(Locks.EInvoices);
        var round = WorkRound.ForDay(WorkStep.Sdi, clock.Today());
        var most = way.Pec is null ? UnitOfWork.BatchSize : 1;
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

        await failures.WorkThrough(work, round, ids, (attempt, some) => SendAndRecord(attempt, some, way, stop));
        return true;
    }

    /// <summary>All the files are loaded before any leaves, so a missing one makes no other go twice.</summary>
    private async Task SendAndRecord(UnitOfWork work, IReadOnlyList<string> ids, WayOut way, CancellationToken stop)
    {
        List<(EInvoice EInvoice, byte[] Xml)> files = [];
        foreach (var eInvoice in await work.Session.LoadMany<EInvoice>(ids))
        {
            files.Add((eInvoice, await store.LoadBlob(eInvoice.Sha256)));
        }

        foreach (var (eInvoice, xml) in files)
        {
            if (way.Pec is { } pec)
            {
                await SendByPec(pec, eInvoice.Id, xml, stop);
            }
            else
            {
                await WriteToFolder(eInvoice.Id, xml, stop);
            }

            var sent = new EInvoiceSent(clock.Today(), way.Channel);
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

    private static async Task SendByPec(PecRoute pec, string fileName, byte[] xml, CancellationToken stop)
    {
        var mail = new OutgoingMail(pec.Server.From, pec.To, Subject: fileName, Text: fileName, fileName, xml);

        using var smtp = new SmtpConnection(pec.Server);
        if (await smtp.Send(mail, stop) is { } refusal)
        {
            throw new IOException($"Sdi:To cannot be reached: {refusal}");
        }
    }

    /// <param name="Pec">Null for the outbound folder.</param>
    private sealed record WayOut(string Channel, PecRoute? Pec);

    private sealed record PecRoute(MailServer Server, MailboxAddress To);
}
