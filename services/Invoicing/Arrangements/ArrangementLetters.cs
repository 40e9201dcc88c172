using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pdf;

namespace Billing.Invoicing.Arrangements;

/// <summary>Fixes what a letter says. The office's reasons are its own, and are not in it.</summary>
internal static class ArrangementLetters
{
    /// <param name="about">The debts, of which the letter shows what the action has left.</param>
    /// <param name="amount">What was put in parts, disputed or written off.</param>
    public static PaperRecord Write(
        ReceivablesLedger ledger,
        string id,
        ArrangementTopic topic,
        IReadOnlyList<Debt> about,
        decimal amount
    )
    {
        // The action may have let a credit pay the bill, or changed its parts.
        ledger.SetOffCredits();

        var supply = about[0].Supply;
        var account = ledger[supply].Account;
        var customer = account.RequiredCustomer;
        var debts = about.Select(debt => ledger[supply][debt.Id]).ToList();
        var asked = debts.FindAll(debt => debt.Claim > 0 && !debt.IsSmall);
        var firstDue = asked.Min(debt => (LocalDate?)debt.NextDueOn);
        var letter = new ArrangementLetter(
            topic,
            ledger.Today,
            customer,
            supply.Pod,
            Bills: debts.ConvertAll(debt => debt.Number),
            amount,
            ToPay: asked.Sum(debt => debt.Claim)
        )
        {
            ByDebit = asked.TrueForAll(debt => debt.ByDebit),
            PayBy = firstDue >= ledger.Today ? firstDue : null,
            Parts = ListParts(debts),
            GraceDays = debts[0].StandingSchedule?.GraceDays ?? 0,
        };
        var delivery = account.RequiredSupply.TermsOn(ledger.Today).Delivery;
        return new PaperRecord(id, PaperKind.Arrangement, supply, ledger.Today, customer, delivery)
        {
            Arrangement = letter,
        };
    }

    private static List<LetterPart> ListParts(List<Debt> debts)
    {
        var shares = debts.SelectMany(debt => debt.InParts?.Owed ?? []);
        return
        [
            .. shares.GroupBy(share => share.On).Select(day => new LetterPart(day.Key, day.Sum(share => share.Amount))),
        ];
    }
}
