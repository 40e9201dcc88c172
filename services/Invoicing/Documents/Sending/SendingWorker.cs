using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Common.Failures;
using Billing.Invoicing.Companies;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing;
using Billing.Pricing.Calendar;
using MimeKit;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>Sends documents by ordinary e-mail.</summary>
internal sealed class MailWorker(
    Store store,
    CompanyStore companies,
    FailureCommands failures,
    IClock clock,
    ILogger<MailWorker> log
) : SendingWorker(OfficeFields.Mail, PaperSteps.Mail, store, companies, failures, clock, log);

/// <summary>Sends formal notices from the company's PEC mailbox.</summary>
internal sealed class PecWorker(
    Store store,
    CompanyStore companies,
    FailureCommands failures,
    IClock clock,
    ILogger<PecWorker> log
) : SendingWorker(OfficeFields.Pec, PaperSteps.Pec, store, companies, failures, clock, log);

/// <summary>Mails documents, at least once: each is recorded as sent just after the server takes it.</summary>
/// <param name="step">The one of <see cref="PaperSteps"/> that its documents wait for.</param>
internal abstract class SendingWorker(
    ServerFields serverFields,
    string step,
    Store store,
    CompanyStore companies,
    FailureCommands failures,
    IClock clock,
    ILogger log
) : Worker(TimeSpan.FromSeconds(2), log)
{
    private const int MailsPerConnection = 100;

    protected override async Task<bool> Step(CancellationToken stop)
    {
        var company = await companies.Load();
        if (!company.CanIssue || serverFields.FindServer(company) is not { } server)
        {
            return false;
        }

        using var smtp = new SmtpConnection(server);
        var sender = new Sender(company.ToIssuer(), server.From.Address, smtp);
        for (var count = 0; count < MailsPerConnection; count++)
        {
            var foundOne = await store.InTransaction(work => SendNext(work, sender, stop));
            if (!foundOne)
            {
                return false;
            }
        }

        return true;
    }

    /// <returns>False if no document waits to be mailed.</returns>
    private async Task<bool> SendNext(UnitOfWork work, Sender sender, CancellationToken stop)
    {
        await work.Lock(Locks.Mail);
        var round = WorkRound.ForDay(WorkStep.Mailing, clock.Today());
        var ids = await PaperQueries.ListWaiting(work.Session, round, step, most: 1);
        if (ids is not [var id])
        {
            await FailureCommands.ForgetOlder(work, round);
            return false;
        }

        await failures.WorkThrough(work, round, ids, (attempt, _) => SendAndRecord(attempt, id, sender, stop));
        return true;
    }

    private async Task SendAndRecord(UnitOfWork work, string id, Sender sender, CancellationToken stop)
    {
        var papers = await work.Load<PaperRecord>([id]);
        var paper = papers[id];
        var bill = await work.Session.LoadAsync<Bill>(paper.Id, stop);
        if (await Send(paper, bill, sender, stop) is { } refusal)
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
    private async Task<string?> Send(PaperRecord paper, Bill? bill, Sender sender, CancellationToken stop)
    {
        // Only the address itself is taken from what was typed, and MimeKit encodes the name, so neither can add a
        // header or a recipient.
        var typed = (paper.ByPec ? paper.Customer.Pec : paper.Customer.Email) ?? "";
        if (!MailboxAddress.TryParse(typed, out var parsed) || parsed.Address != typed)
        {
            return "the e-mail address cannot be used as it is written";
        }

        var mail = new OutgoingMail(
            From: new MailboxAddress(sender.Company.Name, sender.Address),
            To: new MailboxAddress(paper.Customer.Name, parsed.Address),
            MailWords.WriteSubject(paper, bill),
            MailWords.WriteText(paper, bill, sender.Company),
            paper.FileName(),
            await store.LoadBlob(paper.RequiredPdf)
        );
        return await sender.Smtp.Send(mail, stop);
    }

    /// <summary>Who the mail is from, and the connection that it leaves by.</summary>
    private sealed record Sender(Issuer Company, string Address, SmtpConnection Smtp);
}
