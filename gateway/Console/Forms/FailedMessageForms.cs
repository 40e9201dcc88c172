using Billing.Gateway.Access;
using Billing.Gateway.Monitoring;
using Billing.Platform.Messaging;
using Billing.ServiceDefaults.Api;

namespace Billing.Gateway.Console.Forms;

/// <summary>What an administrator does with a message that a service could not handle.</summary>
internal static class FailedMessageForms
{
    public static ActionForm Retry { get; } =
        new("retry", SendRetry)
        {
            Title = new("Retry the message", "Riprova il messaggio"),
            Intro = new(
                "Mend its cause first, or it will fail again. It is never handled twice.",
                "Rimuovi prima la causa, o fallirà di nuovo. Non viene mai elaborato due volte."
            ),
            Fields = [Field.OneOf<Service>("service").Required()],
            Role = Role.Administrator,
        };

    public static ActionForm Discard { get; } =
        new("discard", SendDiscard)
        {
            Title = new("Delete the message", "Elimina il messaggio"),
            Intro = new(
                "No service sent it, so no bill depends on it.",
                "Nessun servizio lo ha inviato, quindi nessuna bolletta ne dipende."
            ),
            Fields = [Field.OneOf<Service>("service").Required()],
            Role = Role.Administrator,
        };

    public static IEnumerable<ActionForm> All => [Retry, Discard];

    private static async Task<Outcome> SendRetry(Submission form)
    {
        var messages = form.Resolve<FailedMessageClient>();
        var exists = await messages.Retry(ChosenService(form), form.Id, CancellationToken.None);
        return exists ? Outcome.Done : Outcome.NotFound(form.Id);
    }

    private static async Task<Outcome> SendDiscard(Submission form)
    {
        var messages = form.Resolve<FailedMessageClient>();
        var exists = await messages.Discard(ChosenService(form), form.Id, CancellationToken.None);
        return exists ? Outcome.Done : Outcome.NotFound(form.Id);
    }

    private static Service ChosenService(Submission form) => RouteParameters.ParseChoice<Service>(form["service"]);
}
