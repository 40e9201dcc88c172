using Billing.Gateway.Access;
using Billing.Gateway.Console.Pages;
using Billing.Gateway.Monitoring;
using Billing.Platform.Messaging;
using Billing.ServiceDefaults.Api;

namespace Billing.Gateway.Console.Forms;

/// <summary>What only an administrator does.</summary>
internal static class AccessForms
{
    public static ActionForm AddUser { get; } =
        new(
            "add-user",
            new("Add a user", "Aggiungi un utente"),
            new(
                "A viewer reads. An operator also bills and changes contracts. An administrator also manages users and keys.",
                "Un lettore consulta. Un operatore può anche fatturare e modificare i contratti. Un amministratore gestisce anche utenti e chiavi."
            ),
            new Field("name").Needed(),
            Field.OneOf<Role>("role").Needed(),
            new Field("password", FieldKind.Password).Needed()
        )
        {
            Role = Role.Administrator,
            Send = async form => new Outcome(
                await form.Use<UserStore>()
                    .Add(new NewUser(form["name"], RouteParameters.ParseChoice<Role>(form["role"]), form["password"]))
            ),
        };

    public static ActionForm ChangeUser { get; } =
        new(
            "change-user",
            new("Change the user", "Modifica l’utente"),
            new(
                "A new password also lifts a lock-out. Leave it empty to keep the old one.",
                "Una nuova password toglie anche il blocco. Lasciala vuota per tenere quella attuale."
            ),
            Field.OneOf<Role>("role").Needed(),
            new Field("password", FieldKind.Password),
            new Field("disabled", FieldKind.Tick)
        )
        {
            Role = Role.Administrator,
            Send = async form => new Outcome(
                await form.Use<UserStore>()
                    .Change(
                        form.Id,
                        new UserChange(
                            RouteParameters.ParseChoice<Role>(form["role"]),
                            form.Body["password"]?.ToString(),
                            form["disabled"] == "true"
                        )
                    )
                    ?? [Missing(form)]
            ),
        };

    public static ActionForm AddKey { get; } =
        new(
            "add-key",
            new("Make an API key", "Crea una chiave API"),
            new(
                "Name it after the program that will use it. It is shown once.",
                "Dalle il nome del programma che la userà. Viene mostrata una sola volta."
            ),
            new Field("name").Needed(),
            Field.OneOf<Role>("role").Needed()
        )
        {
            Role = Role.Administrator,
            Send = async form =>
            {
                var (made, cause) = await form.Use<ApiKeyStore>()
                    .Add(new NewKey(form["name"], RouteParameters.ParseChoice<Role>(form["role"])));
                return Outcome.Of(cause) with { Page = Visit.Show<AccessPage>(new { NewKey = made?.Key }) };
            },
        };

    public static ActionForm RevokeKey { get; } =
        new(
            "revoke-key",
            new("Revoke the key", "Revoca la chiave"),
            new(
                "Whatever uses it stops working. This cannot be undone.",
                "Ciò che la usa smette di funzionare. Non si può annullare."
            )
        )
        {
            Role = Role.Administrator,
            Send = async form => Outcome.Of(await form.Use<ApiKeyStore>().Revoke(form.Id) ? null : Missing(form)),
        };

    public static ActionForm Retry { get; } =
        new(
            "retry",
            new("Retry the message", "Riprova il messaggio"),
            new(
                "Mend its cause first, or it will fail again. It is never handled twice.",
                "Rimuovi prima la causa, o fallirà di nuovo. Non viene mai elaborato due volte."
            ),
            Field.OneOf<Service>("service").Needed()
        )
        {
            Role = Role.Administrator,
            Send = async form =>
                Outcome.Of(
                    await form.Use<FailedMessageClient>()
                        .Retry(RouteParameters.ParseChoice<Service>(form["service"]), form.Id, CancellationToken.None)
                        ? null
                        : Missing(form)
                ),
        };

    public static ActionForm Discard { get; } =
        new(
            "discard",
            new("Delete the message", "Elimina il messaggio"),
            new(
                "No service sent it, so no bill depends on it.",
                "Nessun servizio lo ha inviato, quindi nessuna bolletta ne dipende."
            ),
            Field.OneOf<Service>("service").Needed()
        )
        {
            Role = Role.Administrator,
            Send = async form =>
                Outcome.Of(
                    await form.Use<FailedMessageClient>()
                        .Discard(RouteParameters.ParseChoice<Service>(form["service"]), form.Id, CancellationToken.None)
                        ? null
                        : Missing(form)
                ),
        };

    public static IEnumerable<ActionForm> All => [AddUser, ChangeUser, AddKey, RevokeKey, Retry, Discard];

    private static string Missing(Submission form) => $"There is no {form.Id}.";
}
