using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.Pdf;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing;
using Billing.Pricing.Bills;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Documents;

public class BillPdfTests
{
    private static readonly BillDocumentData Household = SampleBills.Household;

    [Fact]
    public void The_parts_come_in_the_regulators_order_and_only_the_second_page_has_the_POD()
    {
        var (bill, pages) = (Household.Bill, Printed.Pages(Household));

        pages[0]
            .Has(
                $"{bill.Due.AsEuro()} 25/09/2026",
                "mercato libero",
                $"valida ai fini fiscali {bill.Number}",
                "uso privato: 9,00 €, incluso nel totale",
                "Consumo da inizio fornitura"
            );
        pages[0].Lacks(bill.Pod);
        pages[1]
            .Has(
                "Scontrino dell’energia",
                bill.Pod,
                $"Totale da pagare = {bill.Due.AsEuro()}",
                "Box dell’offerta",
                "(PUN + 0,0195) × (1 + perdite)",
                "perdite 0,1",
                "Totale di spesa per l’offerta"
            );
        pages[2].Has("Elementi informativi essenziali", "31/08/2026 rilevata 640 568 723");
        pages[^1].Has("Elementi di dettaglio");
    }

    [Fact]
    public void The_Scontrino_adds_up_to_the_cent_on_any_bill() => Seeded.Check(6, random =>
        {
            var order = random.OneOf(Story.Dodeka, Story.RataFissa) with
            {
                Canone = random.OneIn(2),
                Bonus = random.OneOf(SocialBonus.None, SocialBonus.OverFour),
            };
            var story = new Story(order, random.Next(400))
                .Until("2027-04-20")
                .Rectify("2027-01-31", 0)
                .Until("2028-02-12")
                .Ends("2028-02-17")
                .Until("2028-03-10");

            Assert.All(
                SampleBills
                    .All(story.Office)
                    .Append(Household)
                    .Append(SampleBills.Crowded)
                    .Select(dossier => dossier.Bill)
                    .Where(bill => bill.Kind != BillKind.CreditNote),
                bill =>
                {
                    var rows = Scontrino.BuildRows(bill, new LegalNotices()).ToList();
                    var total = rows.FindIndex(row => row.Kind == ScontrinoRowKind.Total);
                    Assert.Equal(
                        rows[total].Amount,
                        rows[..total].Where(row => row.Kind == ScontrinoRowKind.Item).Sum(row => row.Amount)
                    );
                    Assert.Equal(
                        bill.Due - bill.CreditLeft,
                        rows.Where(row => row.Kind == ScontrinoRowKind.Item).Sum(row => row.Amount)
                    );
                    Assert.Equal(
                        bill.Sale + bill.Network + bill.System,
                        rows.Where(row => row.Kind == ScontrinoRowKind.Share).Sum(row => row.Amount)
                    );
                }
            );
        });

    [Fact]
    public void The_detail_has_every_line() =>
        Printed
            .Pages(Household)[^1]
            .Has(
                Household.Bill.Lines!.Select(line =>
                    $"{(line.Section == Section.Canone ? "no" : "10%")} {line.Amount.AsEuro()}"
                )
            );

    [Fact]
    public void A_reading_stands_under_its_band()
    {
        var labels = BillPdf.LayOut(Household).Pages[2].Flatten().OfType<Label>().ToList();
        var (head, reading) = (labels.First(label => label.Text == "F1"), labels.First(label => label.Text == "574"));

        Assert.Equal(head.X + head.Width, reading.X + reading.Width, 0.01);
    }

    [Fact]
    public void Reactive_energy_has_its_own_row_and_its_power_factor()
    {
        var office = new Office(
            Example.Order with
            {
                Offer = "estia-lavoro",
                Start = Day("2026-07-01"),
                Use = Use.Business,
                Kw = 30,
                AnnualKwh = 12_000,
            },
            Tariffs.MadeUpForLargePoints
        ).Receive(
            Flow.Reading("2026-06-30", "0/0/0", more: Flow.Reactive("0/0/0")),
            Flow.Reading("2026-07-31", "1000/0/0", more: Flow.Reactive("750/0/0") + "<PotMax>20</PotMax>")
        );

        Printed
            .Whole(SampleBills.Last(office.Run(Day("2026-08-10"))))
            .Has("Energia reattiva prelevata: 420 kVARh", "20 kW per 1 mese", "750 420 75% 0,800");
    }

    [Fact]
    public void P7_P8_a_plan_shows_its_cushion_and_the_next_instalment_is_an_estimate_until_bill_12()
    {
        var (ninth, eleventh, twelfth) = (
            SampleBills.RataFissa[8],
            SampleBills.RataFissa[10],
            SampleBills.RataFissa[11]
        );

        Printed.Whole(ninth).Lacks("Rata del prossimo anno");
        Printed
            .Pages(eleventh)[1]
            .Has(
                "Importi collegati all’offerta",
                "Rata 11 di 12",
                $"{eleventh.Bill.Cushion!.Value.AsEuro()} a credito",
                "800 kWh su 1.200 kWh",
                $"(stima) {eleventh.Bill.NextInstalment!.Value.AsEuro()}"
            );
        Printed.Pages(twelfth)[1].Has($"(definitiva) {twelfth.Bill.NextInstalment!.Value.AsEuro()}");
    }

    [Theory]
    [InlineData(900, "Conguaglio, quota 1 di 6")]
    [InlineData(390, "Sconto che annulla il conguaglio")]
    public void D5_a_conguaglio_shows_its_part_or_the_discount_that_cancels_it(decimal december, string shown)
    {
        var story = new Story(Story.Dodeka, 160).Until("2027-12-10");
        story.Kwh = december;

        Printed.Whole(SampleBills.Last(story.Until("2028-01-10").Office)).Has(shown);
    }

    [Fact]
    public void An_estimate_says_so_and_its_recalculation_says_why()
    {
        var office = new Office(Example.Order).Receive(Flow.Reading("2025-12-31", "0/0/0")).Run(Day("2026-02-10"));
        Printed
            .Whole(SampleBills.Last(office))
            .Has("di cui stimati", "oggetto di successivo ricalcolo", "* consumo stimato");

        office
            .Receive(Flow.Reading("2026-01-31", "100/0/0"), Flow.Reading("2026-02-28", "200/0/0"))
            .Run(Day("2026-03-10"));

        Printed
            .Whole(SampleBills.Last(office))
            .Has(
                "Totale ricalcoli - ",
                "Ricalcolo di gennaio 2026: consumi precedentemente stimati",
                "ora 100",
                "già fatturato"
            );
    }

    [Theory]
    [InlineData(
        "TRAS (energy)",
        "0.0119",
        "0.0119 for 21 days, then 0.0429 for 10 days",
        "Trasmissione (TRAS), quota per consumi: prima 0,0119, ora 0,0119 per 21 giorni, poi 0,0429 per 10 giorni"
    )]
    [InlineData("VAT", "0.22", "0.1", "IVA: prima 22%, ora 10%")]
    [InlineData(
        "use",
        "resident",
        "non-resident",
        "Tipologia di cliente: prima domestico residente, ora domestico non residente"
    )]
    [InlineData(
        "days of supply",
        "2026-08-01 to 2026-08-31",
        "none",
        "Giorni di fornitura: prima dal 01/08/2026 al 31/08/2026, ora nessuno"
    )]
    [InlineData("kWh in F1", null, "1200.5", "Consumo in F1, in kWh: ora si applica (1.200,5)")]
    [InlineData("PUN F2", "0.1", null, "PUN F2: non si applica più")]
    public void Reasons_are_in_Italian(string input, string? before, string? after, string words) =>
        Assert.Equal(words, ReasonWords.Describe(new Reason(InputKind.Rate, input, before, after, null)));

    [Fact]
    public void A_prescribed_amount_stands_apart_with_its_notice_and_is_not_debited() =>
        Printed
            .Whole(Household with { Bill = Household.Bill with { Prescribed = 20 } })
            .Has(
                $"Addebito di {(Household.Bill.Due - 20).AsEuro()}",
                "più di due anni 20,00 €",
                "eccepire la prescrizione"
            );

    [Fact]
    public void What_the_settings_do_not_give_is_left_out()
    {
        var text = Printed.Whole(Household with { Issuer = new Issuer() });

        text.Has("nelle ultime pagine");
        text.Lacks("QR code", "IBAN", "guasti");
    }

    [Fact]
    public void Only_an_operators_own_words_are_printed()
    {
        var bill = SampleBills.Crowded.Bill;
        var text = Printed.Whole(
            SampleBills.Crowded with
            {
                Bill = bill with { Items = [.. bill.Items.Select(item => item with { Reason = $"[{item.Id}]" })] },
            }
        );

        Assert.Equal(
            ["distributor-work", "cmor", "charge", "credit"],
            bill.Items.Select(item => item.Id).Where(id => text.Contains($"[{id}]", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_payout_is_one_page_with_its_set_off()
    {
        var note = SampleBills.RataFissa.Single(dossier => dossier.Bill.Kind == BillKind.CreditNote);

        Assert
            .Single(Printed.Pages(note with { Bill = note.Bill with { Plan = note.Bill.Plan! with { SetOff = 10 } } }))
            .Has(
                "Nota di credito",
                "non pagate 10,00 €",
                $"Da rimborsare {(-note.Bill.Total - 10).AsEuro()}",
                "normativa IVA vigente"
            );
    }

    [Fact]
    public void A_cancellation_is_one_page_that_names_the_bill()
    {
        var note = SampleBills.Crowded.Bill with
        {
            Kind = BillKind.CreditNote,
            Total = -100,
            Canone = -9,
            Cancellation = "Intestatario errato",
            Corrects = new BillRef("2026-000007", Day("2026-08-10")),
        };

        Assert
            .Single(Printed.Pages(SampleBills.Crowded with { Bill = note }))
            .Has("109,00 €", "bolletta n. 2026-000007 del 10/08/2026", "Intestatario errato", "DPR 633/1972");
    }
}
