using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Forms;

namespace Billing.Gateway.Console.Work;

/// <summary>Words a statement that does not add up, follows a gap, or is of another account.</summary>
internal sealed class StatementItems(Visit visit)
{
    public WorkItem Build(StatementOfBank statement) =>
        new($"{statement.Account}, {visit.Language.Day(statement.To)}", Links.ToSource(statement.Source))
        {
            Since = statement.To,
            Causes = [.. statement.Problems.Select(visit.Language.Cause)],
            Actions =
            [
                ActionLink.ToUpload(visit.Language.T("Upload a bank file", "Carica un file della banca")),
                ActionLink.ToForm(visit, StatementForms.Settle, statement.Id),
            ],
        };
}
