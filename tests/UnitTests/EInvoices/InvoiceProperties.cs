using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.Pdf;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.EInvoices;

public class InvoiceProperties
{
    [Theory]
    [InlineData("poste-luce")]
    [InlineData("polis-dodeka")]
    public void Every_bill_of_a_customers_life_adds_up_as_it_is_written_and_has_a_PDF(string offer) =>
        Seeded.Check(2, random =>
        {
            var office = new RandomCustomer(random, offer).Live().Office;
            Assert.NotEmpty(office.Bills);
            Assert.All(office.Bills, bill => AddsUp(SampleInvoices.Of(office, bill)));
            Assert.All(office.Bills, bill =>
                Assert.Equal("%PDF"u8.ToArray(), BillPdf.Render(SampleInvoices.Of(office, bill))[..4])
            );
        });

    [Fact]
    public void Any_name_and_address_fit_their_fields() => Seeded.Check(200, random =>
        {
            var text =
                "A"
                + string.Concat(
                    Enumerable
                        .Range(0, random.Next(200))
                        .Select(_ => (char)random.Next(random.OneOf(0x100, 0x500, 0x2200, 0x10000)))
                );
            var written = SampleInvoices
                .Of()
                .For(customer => customer with { Name = text, Address = text, City = text, Province = text })
                .Written();
            var customer = written.Descendants("CessionarioCommittente").Single();
            Assert.Matches(@"^[ -~¡-ÿ]{1,80}\z", customer.Texts("Denominazione"));
            Assert.All(["Indirizzo", "Comune"], field => Assert.Matches(@"^[ -~¡-ÿ]{1,60}\z", customer.Texts(field)));
            Assert.Matches(@"^([A-Z]{2})?\z", customer.Texts("Provincia"));
        });

    private static void AddsUp(BillDocumentData dossier)
    {
        var (written, owed) = (dossier.Written(), dossier.Bill.Total + dossier.Bill.Canone);
        var (lines, summaries) = (
            written.Descendants("DettaglioLinee").ToList(),
            written.Descendants("DatiRiepilogo").ToList()
        );
        Assert.Equal(
            (owed < 0 ? "TD04" : "TD01", Math.Abs(owed)),
            (written.Texts("TipoDocumento"), written.Number("ImportoTotaleDocumento"))
        );
        Assert.Equal(
            Math.Abs(owed),
            summaries.Sum(summary => summary.Number("ImponibileImporto") + summary.Number("Imposta"))
        );
        Assert.All(lines, line =>
            Assert.InRange(
                (line.Number("Quantita") * line.Number("PrezzoUnitario")) - line.Number("PrezzoTotale"),
                -0.005m,
                0.005m
            )
        );
        Assert.Equal(
            lines
                .GroupBy(line => line.Texts("AliquotaIVA", "Natura"))
                .Select(rate => (rate.Key, rate.Sum(line => line.Number("PrezzoTotale")))),
            summaries.Select(summary => (summary.Texts("AliquotaIVA", "Natura"), summary.Number("ImponibileImporto")))
        );
    }
}
