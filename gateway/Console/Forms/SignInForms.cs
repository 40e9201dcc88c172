using Billing.Gateway.Access;
using Microsoft.AspNetCore.Authentication;

namespace Billing.Gateway.Console.Forms;

/// <summary>
/// Getting in and out, and the first administrator. A refusal that starts with a field's name, in either language, is
/// shown beside that field, with the field's label in place of the name.
/// </summary>
internal static class SignInForms
{
    public static ActionForm SignIn { get; } =
        new("sign-in", SendSignIn)
        {
            Path = "/sign-in",
            Title = new("Sign in", "Accedi"),
            Fields = [Field.Text("name").Required(), Field.Password("password").Required()],
            Role = null,
        };

    public static ActionForm Setup { get; } =
        new("setup", SendFirstAdministrator)
        {
            Path = "/setup",
            Title = new("Create the first administrator", "Crea il primo amministratore"),
            Intro = new(
                "There is no user yet. "
                    + "The installation's key is in the file api-key of the data folder, or in the settings.",
                "Non c’è ancora alcun utente. "
                    + "La chiave dell’installazione è nel file api-key della cartella dei dati, o nelle impostazioni."
            ),
            Fields = [Field.Password("key").Required(), Field.Text("name").Required(), .. NewPasswordFields],
            Role = null,
        };

    public static ActionForm Password { get; } =
        new("password", SendNewPassword)
        {
            Title = new("Change password", "Cambia password"),
            Intro = new(
                "At least 12 characters. It signs you out everywhere else.",
                "Almeno 12 caratteri. Chiude ogni altra tua sessione."
            ),
            Fields = [Field.Password("current").Required(), .. NewPasswordFields],
            Role = Role.Viewer,
        };

    public static ActionForm SignOut { get; } =
        new("sign-out", SendSignOut) { Title = new("Sign out", "Esci"), Role = Role.Viewer };

    public static IEnumerable<ActionForm> All => [SignIn, Setup, Password, SignOut];

    private static Field[] NewPasswordFields =>
        [Field.Password("password").Required(), Field.Password("again").Required()];

    private static async Task<Outcome> SendSignIn(Submission form)
    {
        var outcome = await StartSession(form, form["name"].ToLowerInvariant());
        return outcome with { GoTo = form.Visit.Back ?? "/" };
    }

    private static async Task<Outcome> SendFirstAdministrator(Submission form)
    {
        var credentials = form.Resolve<CredentialCache>();
        var maySetUp = !credentials.HasUsers && credentials.FindByKey(form["key"].Trim())?.Role == Role.Administrator;
        if (!maySetUp)
        {
            return Outcome.Refused(
                form.Language.T(
                    "key is not this installation's, or there is a user already",
                    "key non è di questa installazione, oppure esiste già un utente"
                )
            );
        }

        if (FindMistypedPassword(form) is { } mistake)
        {
            return Outcome.Refused(mistake);
        }

        var causes = await form.Resolve<UserStore>()
            .Add(new NewUser(form["name"], Role.Administrator, form["password"]));
        if (causes.Count > 0)
        {
            return new Outcome(causes);
        }

        var outcome = await StartSession(form, form["name"]);
        return outcome with { GoTo = form.Visit.Back ?? "/" };
    }

    private static async Task<Outcome> SendNewPassword(Submission form)
    {
        if (FindMistypedPassword(form) is { } mistake)
        {
            return Outcome.Refused(mistake);
        }

        var users = form.Resolve<UserStore>();
        var name = form.Caller.Name;
        var attempt = await users.SignIn(name, form["current"]);
        if (attempt.Session is null)
        {
            return Outcome.Refused(form.Language.T("current is wrong", "current non è corretta"));
        }

        var causes = await users.Change(name, new UserChange(Password: form["password"]));
        if (causes is { Count: > 0 })
        {
            return new Outcome(causes);
        }

        // The change has ended all the user's sessions, this one too.
        return await StartSession(form, name);
    }

    private static async Task<Outcome> SendSignOut(Submission form)
    {
        if (form.Caller.Session is not null)
        {
            await form.Resolve<UserStore>().SignOut(form.Caller);
        }

        await form.Visit.Http.SignOutAsync();
        return Outcome.RedirectTo(SignIn.Path);
    }

    private static string? FindMistypedPassword(Submission form) =>
        form["password"] == form["again"]
            ? null
            : form.Language.T("again differs from the first", "again non coincide con la prima");

    /// <summary>Signs in with the form's password. All refusals read the same, to tell a stranger nothing.</summary>
    private static async Task<Outcome> StartSession(Submission form, string name)
    {
        var (isKnown, session) = await form.Resolve<UserStore>().SignIn(name, form["password"]);
        AuditLog.Note(form.Visit.Http, who: isKnown ? name : null);
        if (session is null)
        {
            var rules = form.Resolve<AccessSettings>();
            return Outcome.Refused(
                form.Language.T(
                    $"That does not sign you in. After {rules.Attempts} wrong tries, "
                        + $"a user is locked out for {rules.LockMinutes} minutes.",
                    $"Accesso non riuscito. Dopo {rules.Attempts} tentativi errati, "
                        + $"l’utente è bloccato per {rules.LockMinutes} minuti."
                )
            );
        }

        await AccessGuard.StartSession(form.Visit.Http, name, session);
        return Outcome.Done;
    }
}
