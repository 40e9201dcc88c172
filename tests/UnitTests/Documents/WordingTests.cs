using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.Pdf;
using Billing.Invoicing.Documents.Sending;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pdf;
using Billing.Pdf.Words;
using Billing.Pricing;
using Billing.Pricing.Bills;
using Billing.Pricing.Quotes;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Documents;

/// <summary>What a customer needs in order to understand a document, in its own words.</summary>
public class WordingTests
{
    private static readonly BillDocumentData Household = SampleBills.Household;

    [Fact]
    public void The_fees_for_an_activation_are_in_Italian()
    {
        var order = Story.Garage with { Activation = Activation.NewPoint, DistributorFee = 27, HandlingFee = 23 };

        var text = Printed.Whole(SampleBills.Last(new Story(order, 100).Until("2027-02-10").Office));

        text.Has("Prestazioni del distributore: nuova attivazione", "della pratica: nuova attivazione");
        text.Lacks("fee");
    }

    [Fact]
    public void An_indemnity_says_what_it_is_for()
    {
        var story = new Story(Story.Variable, 100)
            .Until("2027-02-15")
            .Does(registry => registry.Notice("polis-dodeka", "2027-03-01"))
            .Until("2027-03-10");
        var late = new ArrearsSettings().LateClosingBill.Indemnity("id", Day("2027-02-28"), Day("2027-04-16"), "")!;

        Printed.Whole(SampleBills.Last(story.Office)).Has("preavviso insufficiente", "del 15/02/2027");
        Assert.Equal(
            "Indennizzo: bolletta dei consumi fino al 28/02/2027 emessa con 5 giorni di ritardo",
            ItemWords.Describe(new BillItem(late.Id, late.Kind, late.Reason, late.Amount, null, "", []))
        );
    }

    [Theory]
    [InlineData(
        OneOffKind.LateInterest,
        "1200.50 EUR of the bill 2027-000001 × 0.055 × 1 days / 365",
        "1.200,50 € della bolletta n. 2027-000001, pagati con 1 giorno di ritardo, al tasso annuo del 5,5%"
    )]
    [InlineData(
        OneOffKind.BankFee,
        "the bank's fee for the returned debit of the bill 2027-000001",
        "addebito insoluto della bolletta n. 2027-000001"
    )]
    [InlineData(
        OneOffKind.DepositInterest,
        "legal interest on the deposit since 2027-03-02",
        "al tasso legale, dal 02/03/2027"
    )]
    [InlineData(OneOffKind.Guarantees, "guarantees of origin for 2027", "consumi del 2027")]
    public void A_stored_reason_is_worded_in_Italian(OneOffKind kind, string reason, string words) =>
        Assert.Equal($"{kind.InItalian()}: {words}", ItemWords.Describe(new("id", kind, reason, 1, null, "", [])));

    [Fact]
    public void A_residents_exempt_kWh_and_a_single_rates_PUN_are_named()
    {
        var office = new Office(Example.Order with { Offer = "metanosud-placet", Treatment = Treatment.SingleRate })
            .Receive(Flow.Reading("2025-12-31", "0/0/0"))
            .Receive(Flow.Reading("2026-01-31", "200/0/0"), Flow.Reading("2026-02-28", "400/0/0"))
            .Run(Day("2026-03-10"));

        var text = Printed.Whole(SampleBills.Last(office));

        text.Has("PUN medio del mese", "Accisa 100 kWh", "nell’abitazione di residenza: 300 kWh");
        text.Lacks("F0");
    }

    [Fact]
    public void A_supply_that_was_taken_over_did_not_begin_with_its_first_bill_here()
    {
        var order = Story.Variable with { Takeover = new Takeover { TermsFrom = Day("2026-05-01") } };

        var text = Printed.Whole(SampleBills.Last(new Story(order, 100).Until("2027-02-10").Office));

        text.Has("Consumo dei mesi disponibili");
        text.Lacks("inizio fornitura");
    }

    [Fact]
    public void A_bill_that_only_recalculates_names_its_months()
    {
        var story = new Story(Story.Variable, 100).Until("2027-02-15").Ends("2027-02-28").Until("2027-03-15");

        var bill = SampleBills.Last(story.Rectify("2027-02-28", 250).Until("2027-04-10").Office);

        Printed.Pages(bill)[0].Has("Periodo oggetto di fatturazione ricalcolo: febbraio 2027");
    }

    [Fact]
    public void A_new_curve_is_not_called_a_change_of_the_index()
    {
        Reason[] reasons =
        [
            new(InputKind.Consumption, "kWh", "100", "110", null),
            new(InputKind.Price, "weighted PUN", "0.1", "0.11", null),
        ];

        Assert.Equal("modifica dei dati di misura", ReasonWords.Summarise(reasons));
        Assert.Equal("aggiornamento dell’indice di prezzo", ReasonWords.Summarise(reasons[1..]));
    }

    [Fact]
    public void A_customer_on_direct_debit_is_not_asked_for_a_transfer()
    {
        Printed.Whole(Household).Has("solo per gli importi che non vengono addebitati. Si può pagare con bonifico");
        Mail(Household).Lacks("bonifico");
    }

    [Fact]
    public void A_bills_e_mail_has_the_amount_the_due_date_and_how_it_is_paid()
    {
        var due = Household.Bill.Due.AsEuro();
        var byTransfer = SampleBills.Last(new Story(Story.Variable, 100).Until("2027-02-10").Office);

        Mail(Household).Has($"Totale da pagare: {due}\nTermine di pagamento: 25/09/2026\nAddebiteremo {due}");
        Mail(byTransfer).Has("Totale da pagare: 33,00 €", SampleBills.Issuer.Iban!, "“Bolletta 2027-000001”");
    }

    [Fact]
    public void A_payouts_e_mail_has_its_amount_and_asks_for_nothing()
    {
        var note = SampleBills.RataFissa.Single(document => document.Bill.Kind == BillKind.CreditNote);

        Mail(note).Has($"piano a rate: {(-note.Bill.Total).AsEuro()}", "non va pagato");
        Mail(note).Lacks("Totale da pagare");
    }

    [Fact]
    public void A_reminder_says_that_the_debit_came_back_and_its_e_mail_what_to_pay()
    {
        Print(Remind([new DebitAttempt("1", Day("2027-02-28"), 100, "made-up") { Returned = true }]))
            .Has("è tornato insoluto", "Per sapere come pagare");
        Print(Remind([])).Lacks("insoluto");
        MailWords
            .WriteText(Remind([]), bill: null, SampleBills.Issuer)
            .Has("Importo da pagare: 100,00 €\nDa pagare entro il: 24/03/2027");

        static PaperRecord Remind(DebitAttempt[] attempts)
        {
            var office = new MoneyOffice("2027-02-14");
            var bill = office.BillCustomer("Cliente di Esempio", 100);
            office.Records.Put(office[bill] with { Attempts = attempts });
            return Assert.Single(new ArrearsOffice(office).ChaseOn("2027-03-10"));
        }

        static string Print(PaperRecord paper) =>
            Printed.Pages(Letters.RenderReminder(new Issuer(), paper.Arrears!))[0];
    }

    [Theory]
    [InlineData("polis-dodeka", "fino a 2.500 kWh all’anno: 65,00 € (non residenti 75,00 €)")]
    [InlineData("polis-dodeka", "si paga in 6 quote; un debito fino a 10,00 € è annullato")]
    [InlineData("polis-dodeka", "Perdite di rete nella misura fissata dall’Autorità")]
    [InlineData("estia-lavoro", "Perdite di rete 10,4% in bassa tensione")]
    [InlineData("enostra-pertinenze", "prezzo medio che supera 0,003 €/kWh")]
    public void An_offers_sheet_leaves_out_nothing_that_will_be_billed(string id, string words)
    {
        var lists = Tariffs.Shipped.Lists;
        var sheet = OfferSheet.Of(id, Day("2026-03-01"), lists)!;

        var pdf = SalesDocuments.RenderOfferSheet(new Issuer(), Day("2026-03-01"), lists.Offers[sheet.Offer], sheet);

        Printed.Pages(pdf)[0].Has(words);
    }

    private static string Mail(BillDocumentData data)
    {
        var bill = data.Bill;
        var paper = new PaperRecord(bill.Id, PaperKind.Bill, bill.Supply, bill.Issued, bill.Customer, Delivery.Email)
        {
            Facts = data.Facts,
        };
        return MailWords.WriteText(paper, bill, data.Issuer);
    }
}
