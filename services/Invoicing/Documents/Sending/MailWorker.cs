using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Hosting;
using Marten;
using MimeKit;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>E-mails documents, at least once: each is recorded as sent just after the server takes it.</summary>
internal sealed class MailWorker(
    Store store,
    MailSettings settings,
    SupplierSettings supplier,
    IClock clock,
    ILogger<MailWorker> log
) : Worker(TimeSpan.FromSeconds(2), log)
{
    private const int PerConnection = 100;

    protected override async Task<bool> Step(CancellationToken stop)
    {
        using var smtp = new SmtpConnection(settings);
        var sent = 0;
        while (settings.IsSet && sent < PerConnection && await store.InTransaction(work => SendNext(work, smtp, stop)))
        {
            sent++;
        }

        return sent == PerConnection;
    }

    private static string SubjectOf(PaperRecord paper, Bill? bill) =>
        paper.Kind switch
        {
            PaperKind.Reminder => $"Sollecito di pagamento della bolletta {paper.Arrears!.Bill}",
            PaperKind.FormalNotice => $"Costituzione in mora per la bolletta {paper.Arrears!.Bill}",
            PaperKind.NewTerms => "Nuove condizioni economiche della fornitura",
            _ => $"{(bill!.Kind == BillKind.CreditNote ? "Nota di credito" : "Bolletta")} {bill.Number}",
        };

    private async Task<bool> SendNext(UnitOfWork work, SmtpConnection smtp, CancellationToken stop)
    {
        await work.Lock(Locks.Mail);
        if (
            await work.Session.Query<PaperRecord>().Where(paper => paper.Next == "mail").FirstOrDefaultAsync(stop)
            is not { } paper
        )
        {
            return false;
        }

        // Only the address itself is taken from what was typed, and MimeKit encodes the name, so neither can add a
        // header or a recipient.
        var subject = SubjectOf(paper, await work.Session.LoadAsync<Bill>(paper.Id, stop));
        var text =
            $"Gentile {paper.Customer.Name},\n\nin allegato trova il documento «{subject}» per la fornitura {paper.Supply.Pod}.\n\n{supplier.Name}\n";
        var refusal =
            MailboxAddress.TryParse(paper.Customer.Email!, out var to) && to.Address == paper.Customer.Email
                ? await smtp.Send(
                    SmtpConnection.Message(
                        new(supplier.Name, settings.From!),
                        new(paper.Customer.Name, to.Address),
                        subject,
                        text,
                        paper.FileName(),
                        await store.LoadBlob(paper.Pdf!)
                    ),
                    stop
                )
                : "the e-mail address cannot be used as it is written";

        var sent = new PaperSent(clock.Today(), Delivery.Email);
        work.Append(
            refusal is null ? paper with { Sent = sent } : paper with { MailRefusal = refusal },
            [refusal is null ? sent : new MailRefused(refusal)]
        );
        return true;
    }
}
