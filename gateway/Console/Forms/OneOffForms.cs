using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Deciding on the items that invoicing raises: interest, banks' fees and late bills' indemnities.</summary>
internal static class OneOffForms
{
    public static ActionForm TakeBack { get; } =
        new("one-off-take-back", form => form.Post(Invoicing, $"supplies/{form.Id}/one-offs/take-back"))
        {
            Title = new("It is not owed", "Non è dovuto"),
            Intro = new(
                "The item stays off the bills. If it was billed, the next bill reverses it and shows your reason. "
                    + "You can say later that it is owed after all.",
                "La partita resta fuori dalle bollette. Se è già fatturata, la prossima bolletta la storna e riporta "
                    + "il motivo. Potrai sempre indicare che è dovuta."
            ),
            Fields = ItemAndReason,
        };

    public static ActionForm Confirm { get; } =
        new("one-off-confirmation", form => form.Post(Invoicing, $"supplies/{form.Id}/one-offs/confirmation"))
        {
            Title = new("It is owed", "È dovuto"),
            Intro = new(
                "The item goes on the next bill, unless it is billed already. It can be taken back later.",
                "La partita va nella prossima bolletta, se non è già fatturata. Si può stornare in seguito."
            ),
            Fields = ItemAndReason,
        };

    public static IEnumerable<ActionForm> All => [TakeBack, Confirm];

    private static Field[] ItemAndReason => [Field.Text("item").Required(), Field.Text("reason").Required()];
}
