using Billing.Invoicing.Documents.Pdf;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;

namespace Billing.UnitTests.Documents;

public class LayoutTests
{
    [Fact]
    public void A_crowded_bill_keeps_its_Scontrino_on_page_2_and_its_texts_as_text()
    {
        var pages = Printed.Pages(SampleBills.Crowded);

        pages[0]
            .Has(
                "WȘč\uFFFD",
                "Tj <b>&\\",
                SampleBills.Crowded.Bill.Due.AsEuro(),
                "24 bollette scadute",
                "Spazio informativo"
            );
        pages[1]
            .Has(
                "Scontrino dell’energia",
                "Importi relativi a bollette precedenti + 50,00 €",
                "Rimborso canone",
                "Totale da pagare",
                "fonti rinnovabili"
            );
        pages[2].Has("Box dell’offerta (segue)", $"Pagina 3 di {pages.Count}");
    }

    [Fact]
    public void No_text_leaves_the_margins_or_runs_over_another() =>
        Assert.All(
            SampleBills
                .RataFissa.Append(SampleBills.Household)
                .Append(SampleBills.Crowded)
                .SelectMany(dossier => BillPdf.LayOut(dossier).Pages),
            page =>
            {
                var labels = page.Flatten().OfType<Label>().ToList();
                Assert.DoesNotContain(labels, label =>
                    label.X < Paginator.Margin - 0.01
                    || label.X + label.Width > Paginator.Margin + Paginator.Width + 0.01
                    || label.Y > Paginator.PageHeight - 18
                );
                Assert.Empty(
                    labels.SelectMany(
                        (a, n) =>
                            labels
                                .Skip(n + 1)
                                .Where(b =>
                                    a.X < b.X + b.Width
                                    && b.X < a.X + a.Width
                                    && a.Y - a.Style.Size < b.Y
                                    && b.Y - b.Style.Size < a.Y
                                )
                    )
                );
            }
        );

    [Fact]
    public void Any_text_stays_within_its_width_and_lines() => Seeded.Check(200, random =>
        {
            var (text, width) = (
                "x"
                    + string.Concat(
                        Enumerable
                            .Range(0, random.Next(300))
                            .Select(_ => (char)random.Next(random.OneOf(40, 0x250, 0x10000)))
                    ),
                random.Next(40, 300)
            );

            var labels = Texts.Text(text, lines: 3)(width).Elements.Cast<Label>().ToList();

            Assert.InRange(labels.Count, 1, 3);
            Assert.All(labels, label => Assert.InRange(label.Width, 0, width + 0.01));
        });

    [Fact]
    public void Bills_made_at_once_are_those_made_one_by_one() =>
        Assert.Equal(
            SampleBills.RataFissa.Select(Printed.Whole),
            SampleBills
                .RataFissa.AsParallel()
                .AsOrdered()
                .Select(BillPdf.Render)
                .AsSequential()
                .Select(pdf => string.Join(' ', Printed.Pages(pdf)))
        );

    [Fact]
    public void A_bill_is_small() => Assert.InRange(BillPdf.Render(SampleBills.Household).Length, 1, 40_000);

    [Theory]
    [InlineData(1234567.895, "1.234.567,90 €", "1.234.567,895")]
    [InlineData(-1000, "-1.000,00 €", "-1.000")]
    [InlineData(-0.001, "0,00 €", "-0,001")]
    [InlineData(0, "0,00 €", "0")]
    public void Numbers_are_Italian(decimal value, string euro, string number) =>
        Assert.Equal((euro, number), (value.AsEuro(), value.AsNumber()));
}
