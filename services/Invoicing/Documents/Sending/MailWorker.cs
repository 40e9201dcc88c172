using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Common.Failures;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Hosting;
using MimeKit;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>E-mails documents, at least once: each is recorded as sent just after the server takes it.</summary>
internal sealed class MailWorker(
    Store store,
    MailSettings settings,
    SupplierSettings supplier,
    FailureCommands failures,
    IClock clock,
    ILogger<MailWorker> log
) : Worker(TimeSpan.FromSeconds(2), log)
{
    private const int MailsPerConnection = 100;

    protected override async Task<bool> Step(CancellationToken stop)
    {
        if (!settings.IsSet)
        {
            return false;
        }

        using var smtp = new SmtpConnection(settings);
        for (var count = 0; count < MailsPerConnection; count++)
        {
            var foundOne = await store.InTransaction(work => SendNext(work, smtp, stop));
            if (!foundOne)
            {
                return false;
            }
        }

        return true;
    }

    /// <returns>False if no document waits to be mailed.</returns>
    private async Task<bool> SendNext(UnitOfWork work, SmtpConnection smtp, CancellationToken stop)
    {
        await work.Lock(Locks.Mail);
        var round = WorkRound.ForDay(WorkStep.Mailing, clock.Today());
        var ids = await PaperQueries.ListWaiting(work.Session, round, PaperSteps.Mail, most: 1);
        if (ids is not [var id])
        {
            await FailureCommands.ForgetOlder(work, round);
            return false;
        }

        await failures.WorkThrough(work, round, ids, (attempt, _) => SendAndRecord(attempt, id, smtp, stop));
        return true;
    }

    private async Task SendAndRecord(UnitOfWork work, string id, SmtpConnection smtp, CancellationToken stop)
    {
        var papers = await work.Load<PaperRecord>([id]);
        var paper = papers[id];
        var bill = await work.Session.LoadAsync<Bill>(paper.Id, stop);
        if (await Send(paper, bill, smtp, stop) is { } refusal)
        {
            work.Append(paper with { MailRefusal = refusal }, [new MailRefused(refusal)]);
        }
        else
        {
            var sent = new PaperSent(clock.Today(), Delivery.Email);
            work.Append(paper with { Sent = sent }, [sent]);
        }
    }

    /// <returns>Null once the server has taken it, or else why it cannot go by e-mail.</returns>
    private async Task<string?> Send(PaperRecord paper, Bill? bill, SmtpConnection smtp, CancellationToken stop)
    {
        // Only the address itself is taken from what was typed, and MimeKit encodes the name, so neither can add a
        // header or a recipient.
        var typed = paper.Customer.Email ?? "";
        if (!MailboxAddress.TryParse(typed, out var parsed) || parsed.Address != typed)
        {
            return "the e-mail address cannot be used as it is written";
        }

        var mail = new OutgoingMail(
            From: new MailboxAddress(supplier.Name, settings.RequiredFrom),
            To: new MailboxAddress(paper.Customer.Name, parsed.Address),
            MailWords.WriteSubject(paper, bill),
            MailWords.WriteText(paper, bill, supplier),
            paper.FileName(),
            await store.LoadBlob(paper.RequiredPdf)
        );
        return await smtp.Send(mail, stop);
    }
}
