using Billing.Platform.Hosting;

namespace Billing.Invoicing.Mailboxes;

/// <summary>Reads the bounces of ordinary mail.</summary>
internal sealed class BounceWorker(MailboxesSettings settings, MailboxImporter importer, ILogger<BounceWorker> log)
    : MailboxWorker(MailboxKind.Mail, settings.Mail, importer, log);

/// <summary>Reads PEC's receipts and SdI's.</summary>
internal sealed class PecReceiptWorker(
    MailboxesSettings settings,
    MailboxImporter importer,
    ILogger<PecReceiptWorker> log
) : MailboxWorker(MailboxKind.Pec, settings.Pec, importer, log);

/// <summary>Each mailbox has a worker of its own, so one that cannot be read does not stop the other.</summary>
internal abstract class MailboxWorker(
    MailboxKind mailbox,
    MailboxSettings settings,
    MailboxImporter importer,
    ILogger log
) : Worker(TimeSpan.FromSeconds(settings.EverySeconds), log)
{
    private bool _hasFailed;

    protected override async Task<bool> Step(CancellationToken stop)
    {
        if (_hasFailed)
        {
            // A wrong password, tried every second, would have the provider lock the mailbox.
            await Task.Delay(TimeSpan.FromSeconds(settings.EverySeconds), stop);
        }

        _hasFailed = true;
        await importer.ReadNew(mailbox, settings, stop);
        _hasFailed = false;
        return false;
    }
}
