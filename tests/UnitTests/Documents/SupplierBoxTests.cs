using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.Pdf;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Documents;

public class SupplierBoxTests
{
    private static readonly UnpaidBill Overdue = new("2027-000001", Day("2027-01-10"), Day("2027-01-30"), 500);

    private static readonly PlanYearSummary Year = new(
        PlanSummaryKind.Conguaglio,
        Month("2025-09"),
        Month("2026-08"),
        Cost: 1112.73m,
        Paid: 780
    );

    /// <summary>Bills 1 to 18 of a year that ends in a debit.</summary>
    private static readonly List<BillDocumentData> InDebit = SampleBills.All(
        new Story(Story.Dodeka, 300).Until("2028-06-10").Office
    );

    [Fact]
    public void A_conguaglio_gives_the_cost_the_instalments_the_debit_what_is_left_and_the_new_instalment()
    {
        var summary = Year with { OnThisBill = 55.46m, StillToBill = 277.27m, PartsLeft = 5, NewInstalment = 95 };

        FrontPage(With(summary))
            .Has(
                "Conguaglio annuale del piano a rate, da settembre 2025 ad agosto 2026",
                "imposte comprese 1.112,73 € Rate già fatturate - 780,00 € Saldo a debito 332,73 €",
                "Addebitato in questa bolletta 55,46 € Ancora da fatturare, in 5 quote 277,27 €",
                "Nuova rata mensile 95,00 €"
            );
        Printed.Whole(With(summary)).Lacks("a credito");
    }

    [Fact]
    public void Each_bill_with_a_part_has_the_whole_debit_and_what_is_left_of_it()
    {
        var parts = InDebit[12..].ConvertAll(bill => bill.Bill.Due - 95);
        var debit = parts.Sum();

        Assert.All(InDebit[12..].Index(), part =>
            FrontPage(part.Item)
                .Has(
                    $"{(780 + debit).AsEuro()} Rate già fatturate - 780,00 € Saldo a debito {debit.AsEuro()}",
                    $"Addebitato in questa bolletta {parts[part.Index].AsEuro()}",
                    $"{parts.Skip(part.Index + 1).Sum().AsEuro()} Nuova rata mensile 95,00 €"
                )
        );
    }

    [Fact]
    public void Rata_Fissas_update_is_on_the_bill_that_announces_it_and_on_the_one_that_applies_it()
    {
        var bills = SampleBills.All(new Story(Story.RataFissa, 150).Until("2028-01-10").Office);
        var instalment = bills[12].Bill.Due;

        Assert.All(bills[11..], bill =>
            FrontPage(bill)
                .Has(
                    "Aggiornamento annuale della rata, da gennaio 2027 a dicembre 2027",
                    "Rate già fatturate - 396,00 € Saldo a debito",
                    "Da fatturare nelle 12 nuove rate",
                    $"Nuova rata mensile {instalment.AsEuro()}"
                )
        );
    }

    [Fact]
    public void A_closing_bill_gives_the_plans_last_settlement()
    {
        var story = new Story(Story.Dodeka, 300).Until("2027-03-15").Ends("2027-03-31").Until("2027-04-10");
        var due = story.Last.Due.AsEuro();

        FrontPage(SampleBills.Last(story.Office))
            .Has(
                "Conguaglio finale del piano a rate, da gennaio 2027 a marzo 2027",
                $"Rate già fatturate - 195,00 € Saldo a debito {due} Addebitato in questa bolletta {due}"
            );
    }

    [Fact]
    public void A_settlement_that_is_corrected_says_what_was_credited_before()
    {
        var summary = Year with { Kind = PlanSummaryKind.Final, Cost = 760, BilledBefore = -50, OnThisBill = 30 };

        FrontPage(With(summary))
            .Has("Già accreditato in bollette precedenti 50,00 € Addebitato in questa bolletta 30,00 €");
        FrontPage(With(summary)).Lacks("a credito");
    }

    [Fact]
    public void A_correction_lowers_the_debit_that_a_later_part_shows()
    {
        var summary = Year with { Corrections = -100, BilledBefore = 221.84m, OnThisBill = 5.45m };

        FrontPage(With(summary with { StillToBill = 5.44m, PartsLeft = 1 }))
            .Has("conguaglio - 100,00 € Saldo a debito 232,73 €", "precedenti 221,84 €", "in 1 quota 5,44 €");
    }

    [Fact]
    public void A_last_settlement_is_no_credit_if_earlier_parts_outweigh_it()
    {
        var summary = Year with { Kind = PlanSummaryKind.Final, Cost = 760, EarlierParts = 50, OnThisBill = 30 };

        var page = FrontPage(With(summary));

        page.Has("Conguaglio finale", "precedente + 50,00 € Saldo a debito 30,00 €", "Ancora da fatturare 0,00 €");
        page.Lacks("a credito", "Nuova rata");
    }

    [Fact]
    public void A_credit_is_called_one_unless_bills_are_overdue()
    {
        var bill = With(Year with { Cost = 700, OnThisBill = -80 });
        var inArrears = bill with { Facts = bill.Facts with { Unpaid = [Overdue] } };

        FrontPage(bill).Has("Saldo a credito 80,00 € Accreditato in questa bolletta 80,00 €");
        FrontPage(inArrears).Has("Eccedenza delle rate sulla spesa 80,00 €");
        Printed.Whole(inArrears).Lacks("a credito");
    }

    [Fact]
    public void No_bill_of_a_customer_who_uses_more_than_the_instalments_pay_for_speaks_of_a_credit()
    {
        Assert.All(InDebit, bill => Printed.Whole(bill).Lacks("a credito"));
        FrontPage(InDebit[0])
            .Has(
                "rata di gennaio 2027",
                "Rata 1 di 12, gennaio 2027: 65,00 €",
                "compresa questa, e spesa effettiva: 65,00 € in acconto"
            );
    }

    [Theory]
    [InlineData(12, "È la quota 1 di 6: il resto del conguaglio sarà addebitato nelle prossime bollette.")]
    [InlineData(17, "È l’ultima di 6 quote.")]
    public void A_part_that_was_issued_without_a_summary_says_that_it_is_a_debit(int index, string words)
    {
        var bill = WithoutSummary(InDebit[index]);

        FrontPage(bill).Has("€ di conguaglio a debito.", words);
        FrontPage(bill).Lacks("Saldo tra rate");
        Printed.Whole(bill).Lacks("a credito");
    }

    [Theory]
    [InlineData(100, "Questa bolletta accredita")]
    [InlineData(390, "è annullato da uno sconto")]
    public void A_credit_or_a_waiver_that_was_issued_without_a_summary_says_so(decimal december, string words)
    {
        var story = new Story(Story.Dodeka, 160).Until("2027-12-10");
        story.Kwh = december;

        FrontPage(WithoutSummary(SampleBills.Last(story.Until("2028-01-10").Office))).Has(words);
    }

    [Fact]
    public void A_bill_that_comes_to_a_credit_does_not_say_that_the_last_one_was_wrong()
    {
        var story = new Story(Story.Variable, 100).Until("2027-02-15").Adds(OneOffKind.Credit, 100, taxable: false);

        var page = FrontPage(SampleBills.Last(story.Until("2027-03-10").Office));

        page.Has("Il credito di 67,00 € sarà detratto", "nota di credito, collegata alla bolletta n. 2027-000001");
        page.Lacks("rettifica", "bonifico");
    }

    [Fact]
    public void A_last_credit_goes_against_overdue_bills_first()
    {
        var bill = SampleBills.Household;
        var closing = bill with { Bill = bill.Bill with { Kind = BillKind.Closing, Due = 0, CreditLeft = 20 } };

        FrontPage(closing).Has("Il credito di 20,00 € sarà rimborsato.");
        FrontPage(closing with { Facts = bill.Facts with { Unpaid = [Overdue] } }).Has("sarà compensato");
    }

    [Fact]
    public void The_fullest_box_drops_no_note_and_takes_under_15_per_cent_of_the_page()
    {
        var summary = Year with { EstimatedCost = 1, BroughtForward = 2, Corrections = -3, EarlierParts = 4 };
        var bill = With(summary with { BilledBefore = 5, OnThisBill = 6, StillToBill = 7, NewInstalment = 8 });
        var fullest = bill with
        {
            Bill = bill.Bill with { Prescribed = 9, Original = "1", Corrects = new("2027-000012", Day("2027-12-10")) },
            Issuer = SampleBills.Crowded.Issuer,
        };

        var box = SupplierBox.Build(fullest);
        var height = Pieces.Stack(gap: 0, [box.Opening, .. box.Body, box.Closing])(Paginator.Width).Height;

        FrontPage(fullest).Has("Saldo a debito", "più di due anni", "sostituisce", "bonifico", "Rata 1 di 12");
        Assert.InRange(height * Paginator.Width / (Paginator.PageWidth * Paginator.PageHeight), 0.1, 0.15);
    }

    private static string FrontPage(BillDocumentData bill) => Printed.Pages(bill)[0];

    private static BillDocumentData WithoutSummary(BillDocumentData bill) => With(summary: null, bill);

    private static BillDocumentData With(PlanYearSummary? summary, BillDocumentData? bill = null)
    {
        bill ??= InDebit[12];
        return bill with { Bill = bill.Bill with { Plan = bill.Bill.Plan! with { Summary = summary } } };
    }
}
