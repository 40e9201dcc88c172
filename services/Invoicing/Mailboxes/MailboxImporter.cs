using System.Net.Sockets;
using Billing.Inputs;
using Billing.Invoicing.Companies;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;

namespace Billing.Invoicing.Mailboxes;

/// <summary>Takes the messages that are new in a mailbox, oldest first, each in a transaction of its own.</summary>
internal sealed class MailboxImporter(
    Store store,
    CompanyStore companies,
    MailboxCommands commands,
    IClock clock,
    ILogger<MailboxImporter> log
)
{
    public async Task ReadNew(MailboxKind mailbox, MailboxSettings settings, CancellationToken stop)
    {
        var company = await companies.Load();
        var sending = mailbox == MailboxKind.Pec ? OfficeFields.Pec : OfficeFields.Mail;
        var user = settings.User ?? company[sending.User];
        var password = settings.User is null ? company[sending.Password] : settings.Password;
        if (user is null || password is null)
        {
            throw new InvalidOperationException($"The mailbox at {settings.Host} has no user or no password.");
        }

        using var client = new MailboxClient();
        await Open(client, settings, user, password, stop);

        var place = $"{settings.Host}:{settings.Port} {user} {settings.Folder}";
        var start = new MailboxCursor(Fingerprint.Compute(place), client.Validity, LastUid: 0);
        var stored = await store.Find<MailboxCursor>(start.Id);
        var cursor = stored?.Validity == start.Validity ? stored : start;
        var options = new ReadOptions(SupplierVat: null, clock.Now(), new SiiCodes());
        var reader = new MailReader(options, company[OfficeFields.SdiAddress]);
        foreach (var uid in await client.ListAfter(cursor.LastUid, stop))
        {
            if (await client.Fetch(uid, stop) is { } raw)
            {
                await Take(mailbox, cursor with { LastUid = uid }, raw, reader);
            }
        }

        await client.Close(stop);
    }

    /// <summary>A host that never answers is most likely mistyped, so it counts as a fault, and is listed.</summary>
    private static async Task Open(
        MailboxClient client,
        MailboxSettings settings,
        string user,
        string password,
        CancellationToken stop
    )
    {
        try
        {
            await client.Open(settings, user, password, stop);
        }
        catch (Exception failure) when (failure is SocketException or IOException or TimeoutException)
        {
            throw new InvalidOperationException($"The mailbox at {settings.Host} does not answer: {failure.Message}");
        }
    }

    /// <summary>One message that fails must not stop those behind it, so it goes to the office instead.</summary>
    private async Task Take(MailboxKind mailbox, MailboxCursor reached, byte[] raw, MailReader reader)
    {
        try
        {
            var reading = reader.Read(raw, mailbox);
            await store.InTransaction(work => commands.Take(work, mailbox, reached, raw, reading));
        }
        catch (Exception failure) when (Fault.IsFault(failure))
        {
            log.LogError(failure, "A message from a mailbox could not be handled");
            var failed = MailReading.NotUnderstood("the message could not be handled: see the service's log");
            await store.InTransaction(work => commands.Take(work, mailbox, reached, raw, failed));
        }
    }
}
