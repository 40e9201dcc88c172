using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console.Work;

/// <summary>Words a POD's open questions as one item of the work list, with a form for each.</summary>
internal sealed class MeterQuestionItems(Visit visit)
{
    private Language Language => visit.Language;

    public WorkItem Build(MeterQuestions questions)
    {
        var pod = questions.Pod;
        List<string> causes = [.. questions.Reconstructions.Select(Describe), .. questions.KeptMonths.Select(Describe)];
        List<ActionLink> actions = [.. questions.Reconstructions.Select(open => LinkToAnswer(pod, open))];
        if (questions.KeptMonths.Count > 0)
        {
            actions.Add(ActionLink.ToForm(visit, MeterForms.KeptMonths, pod));
        }

        foreach (var question in questions.SelfReadings)
        {
            causes.Add(Language.Capitalise(Language.Cause(question.Text)));
            actions.AddRange(LinkToAnswers(pod, question));
        }

        return new WorkItem(pod.ToString(), Links.Path($"/readings/{pod}")) { Causes = causes, Actions = actions };
    }

    private List<ActionLink> LinkToAnswers(Pod pod, SelfReadingQuestion question)
    {
        ActionForm[] forms = [MeterForms.ConfirmReading, MeterForms.TakeBackReading];
        var links = forms.Select(form => ActionLink.ToForm(visit, form, pod, ("version", question.Id)));
        return [.. links.Select(link => link with { Label = $"{link.Label} ({Language.Day(question.Day)})" })];
    }

    private ActionLink LinkToAnswer(Pod pod, Reconstruction reconstruction)
    {
        var link = ActionLink.ToForm(visit, MeterForms.Reconstruction, pod, ("reconstruction", reconstruction.Id));
        return link with { Label = $"{link.Label} ({Language.Days(reconstruction.Days)})" };
    }

    private string Describe(Reconstruction reconstruction)
    {
        var what = reconstruction.Kwh is { } kwh ? $"{Language.Number(kwh)} kWh" : Language.Word("registers");
        var details = $"{Language.Word(reconstruction.Cause)}, {Language.Days(reconstruction.Days)}, {what}";
        return Language.T(
            $"A reconstruction ({details}) is not billed yet: does it replace the measure, or add to it?",
            $"Una ricostruzione ({details}) non è ancora fatturata: sostituisce la misura o vi si aggiunge?"
        );
    }

    private string Describe(KeptMonth kept)
    {
        var month = Language.Month(kept.Month);
        if (kept.Kwh is not { } kwh)
        {
            return Language.T(
                $"An earlier release measured {month} otherwise. Today its readings would hold it.",
                $"Una versione precedente ha misurato {month} diversamente. Oggi le sue letture lo bloccherebbero."
            );
        }

        return Language.T(
            $"An earlier release measured {month} otherwise. Today it would have {Language.Number(kwh)} kWh.",
            $"Una versione precedente ha misurato {month} diversamente. Oggi risulterebbero {Language.Number(kwh)} kWh."
        );
    }
}
