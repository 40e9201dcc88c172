using Billing.Gateway.Access;
using Billing.Gateway.Console.Pages;
using Billing.ServiceDefaults.Api;

namespace Billing.Gateway.Console.Forms;

/// <summary>Users and API keys, which only an administrator manages.</summary>
internal static class AccessForms
{
    public static ActionForm AddUser { get; } =
        new("add-user", SendNewUser)
        {
            Title = new("Add a user", "Aggiungi un utente"),
            Intro = new(
                "A viewer reads. An operator also bills and changes contracts. "
                    + "An administrator also manages users and keys.",
                "Un lettore consulta. Un operatore può anche fatturare e modificare i contratti. "
                    + "Un amministratore gestisce anche utenti e chiavi."
            ),
            Fields =
            [
                Field.Text("name").Required(),
                Field.OneOf<Role>("role").Required(),
                Field.Password("password").Required(),
            ],
            Role = Role.Administrator,
        };

    public static ActionForm ChangeUser { get; } =
        new("change-user", SendUserChange)
        {
            Title = new("Change the user", "Modifica l’utente"),
            Intro = new(
                "A new password also lifts a lock-out. Leave it empty to keep the old one.",
                "Una nuova password toglie anche il blocco. Lasciala vuota per tenere quella attuale."
            ),
            Fields = [Field.OneOf<Role>("role").Required(), Field.Password("password"), Field.Tick("disabled")],
            Role = Role.Administrator,
        };

    public static ActionForm AddKey { get; } =
        new("add-key", SendNewKey)
        {
            Title = new("Make an API key", "Crea una chiave API"),
            Intro = new(
                "Name it after the program that will use it. It is shown once.",
                "Dalle il nome del programma che la userà. Viene mostrata una sola volta."
            ),
            Fields = [Field.Text("name").Required(), Field.OneOf<Role>("role").Required()],
            Role = Role.Administrator,
        };

    public static ActionForm RevokeKey { get; } =
        new("revoke-key", SendRevocation)
        {
            Title = new("Revoke the key", "Revoca la chiave"),
            Intro = new(
                "Whatever uses it stops working. This cannot be undone.",
                "Ciò che la usa smette di funzionare. Non si può annullare."
            ),
            Role = Role.Administrator,
        };

    public static IEnumerable<ActionForm> All => [AddUser, ChangeUser, AddKey, RevokeKey];

    private static async Task<Outcome> SendNewUser(Submission form)
    {
        var user = new NewUser(form["name"], ChosenRole(form), form["password"]);
        var causes = await form.Resolve<UserStore>().Add(user);
        return new Outcome(causes);
    }

    private static async Task<Outcome> SendUserChange(Submission form)
    {
        var change = new UserChange(ChosenRole(form), form.Body["password"]?.ToString(), form.IsTicked("disabled"));
        var causes = await form.Resolve<UserStore>().Change(form.Id, change);
        return causes is null ? Outcome.NotFound(form.Id) : new Outcome(causes);
    }

    private static async Task<Outcome> SendNewKey(Submission form)
    {
        var (made, cause) = await form.Resolve<ApiKeyStore>().Add(new NewKey(form["name"], ChosenRole(form)));
        if (cause is not null)
        {
            return Outcome.Refused(cause);
        }

        return Outcome.Show(PageResults.Show<AccessPage>(new { NewKey = made?.Key }));
    }

    private static async Task<Outcome> SendRevocation(Submission form)
    {
        var exists = await form.Resolve<ApiKeyStore>().Revoke(form.Id);
        return exists ? Outcome.Done : Outcome.NotFound(form.Id);
    }

    private static Role ChosenRole(Submission form) => RouteParameters.ParseChoice<Role>(form["role"]);
}
