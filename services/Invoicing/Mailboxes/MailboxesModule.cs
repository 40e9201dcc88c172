using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.Invoicing.Mailboxes;

/// <summary>What comes back by mail: PEC's receipts, SdI's receipts and bounces.</summary>
internal static class MailboxesModule
{
    public static void AddMailboxes(this ServiceHost host)
    {
        var settings = new MailboxesSettings(
            host.Configuration.Read<MailboxSettings>("Mailbox:Mail"),
            host.Configuration.Read<MailboxSettings>("Mailbox:Pec")
        );
        host.Stores(Register);
        host.Services.AddSingleton(settings);
        host.Services.AddSingleton<MailboxCommands>();
        host.Services.AddSingleton<MailboxImporter>();
        if (!string.IsNullOrEmpty(settings.Mail.Host))
        {
            host.Runs<BounceWorker>();
        }

        if (!string.IsNullOrEmpty(settings.Pec.Host))
        {
            host.Runs<PecReceiptWorker>();
        }
    }

    public static void MapMailboxesRoutes(this IEndpointRouteBuilder api) => api.MapMailbox();

    public static void Register(StoreOptions store)
    {
        store.Event<MailDecided>("mail_decided");
        store
            .Document<MailboxMessage>()
            .Index(message => message.Waiting)
            .Index(message => message.Dismissed)
            .Index(message => message.Document!);
        store.Document<MailboxCursor>();
    }
}
