using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Pdf;

namespace Billing.Invoicing.Documents;

/// <summary>The letters that tell a customer that the SII's data are not those of the instalment.</summary>
internal static class MismatchPapers
{
    /// <summary>One for each question that awaits an answer. The same question always gives the same id.</summary>
    public static IEnumerable<PaperRecord> ForOpenQuestions(TrackedAccount tracked) =>
        tracked.OpenYears.Select(saga => Write(tracked.Account, saga.Year)).OfType<PaperRecord>();

    private static PaperRecord? Write(Account account, PlanYearState year)
    {
        if (year is not { Question: { } question, AnswerBy: { } answerBy, Opening: { } opening, BySii: { } bySii })
        {
            return null;
        }

        var supply = account.RequiredSupply;
        var customer = account.RequiredCustomer;
        var id = $"{supply.Id}-mismatch-{question.Revision}";
        var delivery = supply.TermsOn(question.On).Delivery;
        return new PaperRecord(id, PaperKind.DataMismatch, supply.Id, question.On, customer, delivery)
        {
            Mismatch = new MismatchLetter(question.On, customer, supply.Id.Pod, opening.Terms, bySii, answerBy),
        };
    }
}
