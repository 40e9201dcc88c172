using System.Text.Json.Nodes;
using Billing.Gateway.Access;
using Billing.Gateway.Console.Pages;
using Billing.Gateway.Console.Words;
using Billing.Gateway.Files;
using Billing.Gateway.Routing;
using Billing.Platform.DryRuns;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;

namespace Billing.Gateway.Console.Forms;

/// <summary>Gives every <see cref="ActionForm"/> its two routes: one shows it, and the other takes it.</summary>
internal static class FormRoutes
{
    private const int LargestFormBytes = 256 * 1024;
    private const int LargestFormWithFileBytes = 8 * 1024 * 1024;
    private const int LongestAuditedValue = 200;

    public static IReadOnlyList<ActionForm> All { get; } =
    [
        .. SignInForms.All,
        .. AccessForms.All,
        .. FailedMessageForms.All,
        .. ContractForms.All,
        .. CorrectionForms.All,
        .. HandoverForms.All,
        .. FirstDayForms.All,
        .. CustomerForms.All,
        .. HolderForms.All,
        .. NoticeForms.All,
        .. PlanForms.All,
        .. ArrangementForms.All,
        .. HourlyNoticeForms.All,
        .. InputForms.All,
        .. MisreadFileForms.All,
        .. FileCorrectionForms.All,
        .. MeterForms.All,
        .. OfferForms.All,
        .. BillForms.All,
        .. OneOffForms.All,
        .. StatementForms.All,
        .. MoneyForms.All,
        .. MovementForms.All,
        .. DebitForms.All,
        .. MandateForms.All,
        .. RefundForms.All,
        .. ArrearsForms.All,
        .. CompanyForms.All,
    ];

    /// <summary>What is said of a form whose antiforgery token is no good.</summary>
    public static Text Expired { get; } =
        new(
            "This form had expired, and nothing was done. Check it, and send it again.",
            "Il modulo era scaduto e non è stato fatto nulla. Controllalo e invialo di nuovo."
        );

    public static void MapForms(this IEndpointRouteBuilder console)
    {
        foreach (var form in All)
        {
            console
                .MapGet(form.Path, (Visit visit, CredentialCache credentials) => Open(form, visit, credentials))
                .WithMetadata(new RequiredRole(form.Role));

            var largest = form.TakesAFile ? LargestFormWithFileBytes : LargestFormBytes;
            var submit = console
                .MapPost(form.Path, (Visit visit) => Submit(form, visit))
                .WithMetadata(new RequiredRole(form.Role), new RequestSizeLimitAttribute(largest));
            if (form.CanBeTried())
            {
                submit.WithMetadata(DryRunRule.Allowed);
            }

            if (form.Fields.Any(field => field.Kind == FieldKind.Password))
            {
                submit.RequireRateLimiting(RateLimits.SignIn);
            }
        }
    }

    private static IResult Open(ActionForm form, Visit visit, CredentialCache credentials)
    {
        if (form == SignInForms.SignIn && !credentials.HasUsers)
        {
            return Results.Redirect(SignInForms.Setup.Path);
        }

        if (form == SignInForms.Setup && credentials.HasUsers)
        {
            return Results.Redirect(SignInForms.SignIn.Path);
        }

        return Show(new FilledForm(form, visit.Query));
    }

    private static async Task<IResult> Submit(ActionForm form, Visit visit)
    {
        var language = visit.Language;
        var filled = await ReadPostedForm(form, visit.Http.Request);
        if (!await visit.IsFormGenuine())
        {
            filled.AddMistake(language.T(Expired));
            return Show(filled, StatusCodes.Status400BadRequest);
        }

        NoteInAuditLog(filled, visit);
        var body = filled.Read(language);
        if (filled.HasMistakes)
        {
            return Show(filled, StatusCodes.Status422UnprocessableEntity);
        }

        try
        {
            return await Send(filled, body, visit);
        }
        catch (BadHttpRequestException refusal)
        {
            filled.AddCause(refusal.Message, language);
            return Show(filled, refusal.StatusCode);
        }
        catch (ServiceDownException outage)
        {
            var service = language.Word(outage.Service);
            filled.AddMistake(
                language.T(
                    $"The service “{service}” is not answering. It is safe to send this again.",
                    $"Il servizio «{service}» non risponde. Puoi inviare di nuovo senza rischi."
                )
            );
            return Show(filled, StatusCodes.Status503ServiceUnavailable);
        }
    }

    private static async Task<FilledForm> ReadPostedForm(ActionForm form, HttpRequest request)
    {
        var posted = await request.ReadForm();
        var key = Guid.TryParse(posted["once"], out var postedKey) ? postedKey : Guid.NewGuid();
        var files = form.TakesAFile ? await ReadFiles(posted) : [];
        return new FilledForm(form, name => files.GetValueOrDefault(name) ?? posted[name].FirstOrDefault())
        {
            IdempotencyKey = key.ToString(),
        };
    }

    /// <returns>Each in base 64, by the name of its field.</returns>
    private static async Task<Dictionary<string, string>> ReadFiles(IFormCollection posted)
    {
        Dictionary<string, string> files = [];
        foreach (var file in posted.Files)
        {
            using var content = new MemoryStream();
            await file.CopyToAsync(content);
            files[file.Name] = Convert.ToBase64String(content.ToArray());
        }

        return files;
    }

    private static async Task<IResult> Send(FilledForm filled, JsonObject body, Visit visit)
    {
        var form = filled.Form;
        var submission = new Submission(visit, body, filled.IdempotencyKey);
        var outcome = await form.Send(submission);
        foreach (var cause in outcome.Causes)
        {
            filled.AddCause(cause, visit.Language);
        }

        if (outcome.IsRefused || submission.IsDryRun)
        {
            return ShowAgain(filled, outcome, submission);
        }

        if (outcome.Remarks.Count > 0)
        {
            return PageResults.Show<DonePage>(new { Form = form, Notes = outcome.Remarks });
        }

        if (outcome.Page is not null)
        {
            return outcome.Page;
        }

        var next = outcome.GoTo ?? QueryHelpers.AddQueryString(visit.Back ?? "/", Visit.DoneParameter, form.Name);
        return Results.Redirect(next);
    }

    /// <summary>A request for many may be refused for some, and have an effect on the others.</summary>
    private static IResult ShowAgain(FilledForm filled, Outcome outcome, Submission submission)
    {
        var tried = submission.Tried;
        var isRefusedWhole = outcome.IsRefused && tried?.Effect?.Touched is null or 0;
        var parameters = new
        {
            Filled = filled,
            Effect = isRefusedWhole ? null : tried?.Effect,
            Notes = outcome.Remarks.Count > 0
                ? outcome.Remarks
                : JsonAnswers.ListWarnings(tried?.Body, submission.Language),
        };
        return PageResults.Show<FormPage>(
            parameters,
            outcome.IsRefused ? StatusCodes.Status422UnprocessableEntity : StatusCodes.Status200OK
        );
    }

    private static void NoteInAuditLog(FilledForm filled, Visit visit)
    {
        List<string> details = [Shorten(visit.Query("id") ?? "")];

        // A form that is open to strangers has no field logged: one may have typed a password where the name goes.
        if (filled.Form.Role is not null)
        {
            var audited = filled.Form.Fields.Where(field =>
                field.Kind is not (FieldKind.Password or FieldKind.Picture) && filled[field.Name].Length > 0
            );
            details.AddRange(audited.Select(field => $"{field.Name}={Shorten(filled[field.Name])}"));
        }

        AuditLog.Note(visit.Http, string.Join("; ", details.Where(detail => detail.Length > 0)));
    }

    private static string Shorten(string value) =>
        string.Concat(value.Trim().EnumerateRunes().Take(LongestAuditedValue));

    private static IResult Show(FilledForm filled, int? status = null) =>
        PageResults.Show<FormPage>(new { Filled = filled }, status);
}
