using Billing.Invoicing.Arrangements;
using Billing.Invoicing.Documents.Sending;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pdf;
using Billing.UnitTests.Documents;

namespace Billing.UnitTests.Arrangements;

public sealed class ArrangementLetterTests
{
    private readonly MoneyOffice _office = new();

    [Fact]
    public void A_schedules_letters_give_the_parts_and_how_to_pay_but_not_the_offices_reason()
    {
        var bill = _office.BillCustomer("Cliente di Esempio", 100);
        var other = _office.Issue(bill.Supply, 200.01m);
        var request = new ScheduleRequest("a slow payer")
        {
            Count = 3,
            FirstOn = Day("2026-11-30"),
            OtherBills = [other.RequiredNumber],
        };

        var agreed = Print(_office.AgreeParts(bill, request));
        agreed.Has("1 di 3 30/11/2026 100,01 €", "3 di 3 30/01/2027 100,00 €", "entro 10 giorni", "IBAN");
        agreed.Lacks("slow payer");

        _office.MoveTo("2026-11-05");
        Print(_office.WithdrawParts(bill)).Has("non è più in vigore", "300,01 €, già scaduti");
    }

    [Fact]
    public void A_disputes_letters_say_what_is_held_and_what_is_still_to_pay()
    {
        var bill = _office.BillByDebit(100);

        Print(_office.Dispute(bill, 30)).Has("non Le chiediamo 30,00 €", "70,00 €", "addebiteremo");
        _office.MoveTo("2026-11-05");
        Print(_office.CloseDispute(bill, DisputeOutcome.Rejected)).Has("Non abbiamo accolto", "20/11/2026");
        Print(_office.Dispute(bill)).Has("non Le chiediamo alcun importo");
        Print(_office.CloseDispute(bill, DisputeOutcome.Upheld)).Has("Abbiamo accolto", "prima della rettifica");
    }

    [Fact]
    public void A_customer_who_was_told_of_a_write_off_is_told_when_it_is_taken_back()
    {
        var bill = _office.BillCustomer("Cliente di Esempio", 100);

        Print(_office.WriteOff(bill, WriteOffKind.Waived, 30)).Has("Non deve pagare 30,00 €", "70,00 €");
        Print(_office.TakeBackWriteOff(bill)).Has("Tornano a far parte del Suo saldo 30,00 €", "100,00 €");
    }

    private static string Print(ArrangementOutcome outcome)
    {
        var paper = outcome.Letter!;
        var letter = paper.RequiredArrangement;
        MailWords.WriteText(paper, bill: null, SampleBills.Issuer).Has(ArrangementLetterPdf.SumUp(letter));
        return Assert.Single(Printed.Pages(ArrangementLetterPdf.Render(SampleBills.Issuer, letter)));
    }
}
