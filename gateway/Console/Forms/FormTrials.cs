using Billing.Gateway.Access;
using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console.Forms;

/// <summary>Which forms have "Try first": all of an operator's, but for a few that have no dry run.</summary>
internal static class FormTrials
{
    private static readonly ActionForm[] CannotBeTried =
    [
        BillForms.Preview,
        BillForms.Run,
        BillForms.RetryFailures,
        BillForms.Print,
        MoneyForms.DebitFiles,
        RefundForms.MakeFiles,
        OfferForms.Quote,
        OfferForms.Trial,
        InputForms.DismissFile,
        FileCorrectionForms.Reopen,
        .. MisreadFileForms.All,
    ];

    public static Text Button { get; } = new("Try first", "Prova prima");

    public static bool CanBeTried(this ActionForm form) => form.Role == Role.Operator && !CannotBeTried.Contains(form);
}
