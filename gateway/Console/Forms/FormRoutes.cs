using Billing.Gateway.Access;
using Billing.Gateway.Console.Pages;
using Billing.Gateway.Files;
using Billing.Gateway.Routing;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;

namespace Billing.Gateway.Console.Forms;

internal static class FormRoutes
{
    private const int LargestForm = 256 * 1024;

    public static IReadOnlyList<ActionForm> All { get; } =
    [
        .. SignInForms.All,
        .. AccessForms.All,
        .. ContractForms.All,
        .. PlanForms.All,
        .. InputForms.All,
        .. OfferForms.All,
        .. BillForms.All,
        .. MoneyForms.All,
    ];

    public static void MapForms(this IEndpointRouteBuilder console)
    {
        foreach (var form in All)
        {
            console
                .MapGet(form.Path, (Visit visit, CredentialCache credentials) => Open(form, visit, credentials))
                .WithMetadata(new RequiredRole(form.Role));
            var submit = console
                .MapPost(form.Path, (Visit visit) => Submit(form, visit))
                .WithMetadata(new RequiredRole(form.Role), new RequestSizeLimitAttribute(LargestForm));
            if (form.Fields.Any(field => field.Kind == FieldKind.Password))
            {
                submit.RequireRateLimiting(RateLimits.SignIn);
            }
        }
    }

    public static string Stale(Visit visit) =>
        visit.Language.T(
            "This form had expired, and nothing was done. Check it, and send it again.",
            "Il modulo era scaduto e non è stato fatto nulla. Controllalo e invialo di nuovo."
        );

    private static IResult Open(ActionForm form, Visit visit, CredentialCache credentials) =>
        form == SignInForms.SignIn && !credentials.HasUsers ? Results.Redirect(SignInForms.Setup.Path)
        : form == SignInForms.Setup && credentials.HasUsers ? Results.Redirect(SignInForms.SignIn.Path)
        : Visit.Show<FormPage>(new { Filled = new FilledForm(form, visit.Query) });

    private static async Task<IResult> Submit(ActionForm form, Visit visit)
    {
        var (typed, language) = (await visit.Http.Request.ReadForm(), visit.Language);
        var filled = new FilledForm(form, name => typed[name].FirstOrDefault())
        {
            Once = (Guid.TryParse(typed["once"], out var once) ? once : Guid.NewGuid()).ToString(),
        };
        if (!await visit.IsGenuine())
        {
            filled.Refuse(Stale(visit));
            return Again(StatusCodes.Status400BadRequest);
        }

        // A stranger may have typed a password where the name goes.
        var logged = form
            .Fields.Where(field =>
                form.Role is not null && field.Kind != FieldKind.Password && filled[field.Name].Length > 0
            )
            .Select(field => $"{field.Name}={Short(filled[field.Name])}");
        AuditLog.Note(
            visit.Http,
            string.Join("; ", logged.Prepend(Short(visit.Query("id") ?? "")).Where(text => text.Length > 0))
        );
        var body = filled.Read(language);
        try
        {
            var outcome = filled.IsWrong ? Outcome.Done : await form.Send(new Submission(visit, body, filled.Once));
            outcome.Causes.ToList().ForEach(cause => filled.Blame(cause, language));
            return filled.IsWrong
                ? Again(StatusCodes.Status422UnprocessableEntity)
                : outcome.Page
                    ?? Results.Redirect(
                        outcome.GoTo ?? QueryHelpers.AddQueryString(visit.Back ?? "/", "done", form.Name)
                    );
        }
        catch (BadHttpRequestException refused)
        {
            filled.Blame(refused.Message, language);
            return Again(refused.StatusCode);
        }
        catch (ServiceDownException down)
        {
            filled.Refuse(
                language.T(
                    $"The service “{language.Word(down.Service)}” is not answering. It is safe to send this again.",
                    $"Il servizio «{language.Word(down.Service)}» non risponde. Puoi inviare di nuovo senza rischi."
                )
            );
            return Again(StatusCodes.Status503ServiceUnavailable);
        }

        static string Short(string value) => string.Concat(value.Trim().EnumerateRunes().Take(200));

        IResult Again(int status) => Visit.Show<FormPage>(new { Filled = filled }, status);
    }
}
