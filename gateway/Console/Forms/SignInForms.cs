using Billing.Gateway.Access;
using Microsoft.AspNetCore.Authentication;

namespace Billing.Gateway.Console.Forms;

/// <summary>Getting in and out, and the first administrator.</summary>
internal static class SignInForms
{
    public static ActionForm SignIn { get; } =
        new(
            "sign-in",
            new("Sign in", "Accedi"),
            new("", ""),
            new Field("name").Needed(),
            new Field("password", FieldKind.Password).Needed()
        )
        {
            Path = "/sign-in",
            Role = null,
            Send = form => Enter(form, form["name"].ToLowerInvariant(), form["password"]),
        };

    public static ActionForm Setup { get; } =
        new(
            "setup",
            new("Create the first administrator", "Crea il primo amministratore"),
            new(
                "There is no user yet. The installation's key is in the file api-key of the data folder, or in the settings.",
                "Non c’è ancora alcun utente. La chiave dell’installazione è nel file api-key della cartella dei dati, o nelle impostazioni."
            ),
            [new Field("key", FieldKind.Password).Needed(), new Field("name").Needed(), .. NewPassword]
        )
        {
            Path = "/setup",
            Role = null,
            Send = async form =>
            {
                var refusal =
                    form.Use<CredentialCache>() is { HasUsers: false } credentials
                    && credentials.FindByKey(form["key"].Trim())?.Role == Role.Administrator
                        ? Mistyped(form)
                        : form.Visit.Language.T(
                            "key is not this installation's, or there is a user already",
                            "key non è di questa installazione, oppure esiste già un utente"
                        );
                var causes = refusal is null
                    ? await form.Use<UserStore>().Add(new NewUser(form["name"], Role.Administrator, form["password"]))
                    : [refusal];
                return causes.Count > 0 ? new Outcome(causes) : await Enter(form, form["name"], form["password"]);
            },
        };

    public static ActionForm Password { get; } =
        new(
            "password",
            new("Change password", "Cambia password"),
            new(
                "At least 12 characters. It signs you out everywhere else.",
                "Almeno 12 caratteri. Chiude ogni altra tua sessione."
            ),
            [new Field("current", FieldKind.Password).Needed(), .. NewPassword]
        )
        {
            Role = Role.Viewer,
            Send = async form =>
            {
                var (users, name) = (form.Use<UserStore>(), form.Caller.Name);
                var refusal = Mistyped(form)
                    ?? (
                        (await users.SignIn(name, form["current"])).Session is null
                            ? form.Visit.Language.T("current is wrong", "current non è corretta")
                            : null
                    );
                var causes = refusal is null
                    ? await users.Change(name, new UserChange(Password: form["password"])) ?? []
                    : [refusal];
                return causes.Count > 0
                    ? new Outcome(causes)
                    : await Enter(form, name, form["password"]) with
                    {
                        GoTo = null,
                    };
            },
        };

    public static ActionForm SignOut { get; } =
        new("sign-out", new("Sign out", "Esci"), new("", ""))
        {
            Role = Role.Viewer,
            Send = async form =>
            {
                await (form.Caller.Session is null ? Task.CompletedTask : form.Use<UserStore>().SignOut(form.Caller));
                await form.Visit.Http.SignOutAsync();
                return new Outcome([], SignIn.Path);
            },
        };

    public static IEnumerable<ActionForm> All => [SignIn, Setup, Password, SignOut];

    private static Field[] NewPassword =>
        [new Field("password", FieldKind.Password).Needed(), new Field("again", FieldKind.Password).Needed()];

    private static string? Mistyped(Submission form) =>
        form["password"] == form["again"]
            ? null
            : form.Visit.Language.T("again differs from the first", "again non coincide con la prima");

    /// <summary>Every refusal reads the same, so that it tells a stranger nothing.</summary>
    private static async Task<Outcome> Enter(Submission form, string name, string password)
    {
        var (known, session) = await form.Use<UserStore>().SignIn(name, password);
        AuditLog.Note(form.Visit.Http, who: known ? name : null);
        if (session is null)
        {
            var rules = form.Use<AccessSettings>();
            return Outcome.Of(
                form.Visit.Language.T(
                    $"That does not sign you in. After {rules.Attempts} wrong tries, a user is locked out for {rules.LockMinutes} minutes.",
                    $"Accesso non riuscito. Dopo {rules.Attempts} tentativi errati, l’utente è bloccato per {rules.LockMinutes} minuti."
                )
            );
        }

        await AccessGuard.StartSession(form.Visit.Http, name, session);
        return new Outcome([], form.Visit.Back ?? "/");
    }
}
