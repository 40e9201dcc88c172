using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>The two answers when the SII calls a point hourly, and its offer asks for a written notice first.</summary>
internal static class HourlyNoticeForms
{
    public static ActionForm Enter { get; } =
        new("hourly-notice", SendNotice)
        {
            Title = new("Enter the written notice", "Registra la comunicazione scritta"),
            Intro = new(
                "Name the notice that the customer was sent. Prices are by the hour from the day that you give, "
                    + "and months that were billed are recalculated.",
                "Indica la comunicazione inviata al cliente. I prezzi sono orari dal giorno indicato, "
                    + "e i mesi già fatturati sono ricalcolati."
            ),
            Fields = [Field.Day("from").Required(), Field.Text("document").Required()],
        };

    public static ActionForm Decline { get; } =
        new("hourly-declined", form => form.Post(Supplies, $"supplies/{form.Id}/hourly-declined"))
        {
            Title = new("Keep the prices as they are", "Mantieni i prezzi attuali"),
            Intro = new(
                "The supply leaves the work list. Hourly prices can still be entered later, as a change of terms.",
                "La fornitura esce dalle cose da fare. I prezzi orari si possono inserire in seguito, come variazione."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All => [Enter, Decline];

    private static Task<Outcome> SendNotice(Submission form)
    {
        form.Body["treatment"] = Treatment.Hourly.Word();
        return form.Post(Supplies, $"supplies/{form.Id}/changes");
    }
}
