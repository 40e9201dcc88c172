using Billing.Gateway.DryRuns;
using Billing.Gateway.Files;
using Billing.Gateway.Routing;
using Billing.ServiceDefaults.Api;

namespace Billing.Gateway.Console.Forms;

/// <summary>Taking back a file, or its dismissal.</summary>
internal static class FileCorrectionForms
{
    public static ActionForm TakeBack { get; } =
        new("take-back-file", SendTakeBack)
        {
            Title = new("Take the file back", "Ritira il file"),
            Intro = new(
                "Its readings, prices or rates no longer count, and billed months are recalculated on the next bill. "
                    + "Contract data that came in it stays. To put it back, upload it as new.",
                "Le sue letture, i prezzi o i corrispettivi non valgono più, e i mesi fatturati sono ricalcolati nella "
                    + "prossima bolletta. I dati contrattuali restano. Per ripristinarlo, caricalo come nuovo."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm Reopen { get; } =
        new("reopen-file", SendReopening)
        {
            Title = new("Reopen", "Riapri"),
            Intro = new("The file goes back on the work list.", "Il file torna tra le cose da fare."),
            Fields = [Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All => [TakeBack, Reopen];

    private static async Task<Outcome> SendTakeBack(Submission form)
    {
        if (!form.IsDryRun)
        {
            return ToOutcome(await CommandsOf(form).TakeBack(form.Id, ReasonIn(form), CancellationToken.None), form);
        }

        var commands = new FileCorrectionCommands(new StoredFileClient(form.Resolve<ServiceClient>()));
        var correction = await commands.TryTakingBack(form.Id, ReasonIn(form), form.Visit.Http.RequestAborted);
        form.Tried = new DryRunReply(StatusCodes.Status200OK, Body: null, correction?.Effect);
        return ToOutcome(correction, form);
    }

    private static async Task<Outcome> SendReopening(Submission form) =>
        ToOutcome(await CommandsOf(form).Reopen(form.Id, ReasonIn(form), CancellationToken.None), form);

    private static FileCorrectionCommands CommandsOf(Submission form) => new(form.Resolve<StoredFileClient>());

    private static GivenReason ReasonIn(Submission form) => new(form["reason"]);

    private static Outcome ToOutcome(FileCorrection? correction, Submission form) =>
        correction switch
        {
            null => Outcome.NotFound($"file {form.Id}"),
            { Refusal: { } cause } => Outcome.Refused(cause),
            _ => Outcome.Done,
        };
}
