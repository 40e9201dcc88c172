using Billing.Gateway.Console.Pages;
using Billing.Gateway.Files;

namespace Billing.Gateway.Console.Forms;

internal static class UploadForm
{
    public static async Task<IResult> Submit(Visit visit, FileIntake intake)
    {
        var (request, language) = (visit.Http.Request, visit.Language);
        var form = await request.ReadForm();
        var (typed, again) = (form["pod"].ToString().Trim(), form["again"] == "true");
        var (pod, podMistake) = new Field("pod", FieldKind.Pod).Read(typed, language);
        var mistake =
            !await visit.IsGenuine() ? FormRoutes.Stale(visit)
            : form.Files.Count == 0 ? language.T("Choose a file.", "Scegli un file.")
            : null;
        return (mistake ?? podMistake) is not null
            ? Visit.Show<FilesPage>(
                new
                {
                    Pod = typed,
                    Again = again,
                    PodMistake = podMistake,
                    Mistake = mistake,
                },
                StatusCodes.Status400BadRequest
            )
            : Visit.Show<FilesPage>(
                new
                {
                    Report = await Uploads.Import(
                        request,
                        intake,
                        null,
                        pod is null ? null : Pod.Parse(typed),
                        again,
                        visit.Http.RequestAborted
                    ),
                }
            );
    }
}
