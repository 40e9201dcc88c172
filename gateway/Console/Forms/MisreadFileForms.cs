using Billing.Gateway.Files;

namespace Billing.Gateway.Console.Forms;

/// <summary>The office's word on the files that an earlier release misread.</summary>
internal static class MisreadFileForms
{
    public static ActionForm ReadAgain { get; } =
        new("read-again", SendRereading)
        {
            Title = new("Read again", "Rileggi"),
            Intro = new(
                "The original is imported as it is read today. Billed months that it changes are recalculated "
                    + "on the next bill. A file never overwrites a contract: correct that on the supply's page.",
                "L’originale è importato come si legge oggi. I mesi fatturati che cambiano sono ricalcolati "
                    + "nella prossima bolletta. Un file non sovrascrive mai un contratto: correggilo dalla fornitura."
            ),
        };

    public static ActionForm ReadAllAgain { get; } =
        new("read-all-again", SendRereadingOfAll)
        {
            Title = new("Read all again", "Rileggi tutti"),
            Intro = new(
                "Every misread file is imported again, oldest first. It may take long, and goes on if you leave. "
                    + "Billed months that change are recalculated on the next bill.",
                "Ogni file letto male è reimportato, dal più vecchio. Può durare a lungo, e prosegue anche se esci. "
                    + "I mesi fatturati che cambiano sono ricalcolati nella prossima bolletta."
            ),
        };

    public static ActionForm Dismiss { get; } =
        new("dismiss-misreading", SendDismissal)
        {
            Title = new("Leave as it was read", "Lascia com’è stato letto"),
            Intro = new(
                "The file leaves the work list. It can still be read again from its own page.",
                "Il file esce dalle cose da fare. Si può ancora rileggere dalla sua pagina."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All => [ReadAgain, ReadAllAgain, Dismiss];

    private static async Task<Outcome> SendRereading(Submission form)
    {
        if (await form.Resolve<StoredFileClient>().FindMisread(form.Id, CancellationToken.None) is not { } stored)
        {
            return Outcome.NotFound($"file {form.Id}");
        }

        if (MisreadFileCommands.CheckRereading(stored.File) is { } cause)
        {
            return Outcome.Refused(cause);
        }

        var result = await form.Resolve<MisreadFileCommands>().ReadAgain(stored, CancellationToken.None);
        return Outcome.RedirectTo(Links.Path($"/files/{result.Id}"));
    }

    private static async Task<Outcome> SendRereadingOfAll(Submission form)
    {
        await form.Resolve<MisreadFileCommands>().ReadAllAgain(CancellationToken.None);
        return Outcome.Done;
    }

    private static async Task<Outcome> SendDismissal(Submission form)
    {
        var files = form.Resolve<StoredFileClient>();
        if (await files.FindMisread(form.Id, CancellationToken.None) is not { } stored)
        {
            return Outcome.NotFound($"file {form.Id}");
        }

        if (MisreadFileCommands.CheckDismissal(stored.File, form["reason"]) is { } cause)
        {
            return Outcome.Refused(cause);
        }

        await files.DismissMisreading(stored, form["reason"], CancellationToken.None);
        return Outcome.Done;
    }
}
