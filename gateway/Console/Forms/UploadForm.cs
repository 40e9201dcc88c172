using Billing.Gateway.Console.Pages;
using Billing.Gateway.DryRuns;
using Billing.Gateway.Files;

namespace Billing.Gateway.Console.Forms;

/// <summary>Takes the form on the files page, which answers with that page and a report.</summary>
internal static class UploadForm
{
    public static async Task<IResult> Submit(Visit visit, FileIntake intake)
    {
        var request = visit.Http.Request;
        var posted = await request.ReadForm();
        var typedPod = posted["pod"].ToString().Trim();
        var again = posted["again"] == "true";

        var podMistake = new FieldParser(visit.Language).Parse(Field.Pod("pod"), typedPod).Mistake;
        var mistake = await FindMistake(visit, posted);
        if (mistake is not null || podMistake is not null)
        {
            var parameters = new
            {
                Pod = typedPod,
                Again = again,
                PodMistake = podMistake,
                Mistake = mistake,
            };
            return PageResults.Show<FilesPage>(parameters, StatusCodes.Status400BadRequest);
        }

        Pod? pod = typedPod.Length == 0 ? null : Pod.Parse(typedPod);
        if (request.IsDryRun())
        {
            return await Try(visit, intake, pod, again);
        }

        var report = await Uploads.Import(request, intake, name: null, pod, again, visit.Http.RequestAborted);
        return PageResults.Show<FilesPage>(new { Report = report });
    }

    private static async Task<IResult> Try(Visit visit, FileIntake intake, Pod? pod, bool again)
    {
        try
        {
            var tried = await Uploads.Try(visit.Http.Request, intake, name: null, pod, again);
            return PageResults.Show<FilesPage>(
                new
                {
                    Tried = tried,
                    Pod = $"{pod}",
                    Again = again,
                }
            );
        }
        catch (BadHttpRequestException refusal)
        {
            var mistake = visit.Language.Cause(refusal.Message);
            return PageResults.Show<FilesPage>(
                new
                {
                    Mistake = mistake,
                    Pod = $"{pod}",
                    Again = again,
                },
                refusal.StatusCode
            );
        }
    }

    private static async Task<string?> FindMistake(Visit visit, IFormCollection posted)
    {
        if (!await visit.IsFormGenuine())
        {
            return visit.Language.T(FormRoutes.Expired);
        }

        return posted.Files.Count == 0 ? visit.Language.T("Choose a file.", "Scegli un file.") : null;
    }
}
