using System.ComponentModel.DataAnnotations;
using Billing.Invoicing.Documents.EInvoices.Xml;
using static Billing.UnitTests.EInvoices.SampleInvoices;

namespace Billing.UnitTests.EInvoices;

public class ContentTests
{
    [Fact]
    public void A_line_has_the_POD_an_Italian_description_and_its_period() =>
        Assert.Equal(
            "IT999E00000001|Vendita di energia elettrica: energia, fascia F1|2026-11-01|2026-11-30",
            Of(Energy(1, 1) with { Band = Band.F1 })
                .Written()
                .Texts("CodiceValore", "Descrizione", "DataInizioPeriodo", "DataFinePeriodo")
        );

    [Fact]
    public void Every_kind_of_item_has_words_of_its_own() =>
        Assert.All(Enum.GetValues<OneOffKind>(), kind =>
            Assert.DoesNotContain(
                "Altre partite",
                LineDescriptions.Describe(OutsideVat(kind.Word().ToUpperInvariant().Replace('-', '_'), 1)),
                StringComparison.Ordinal
            )
        );

    [Theory]
    [InlineData(Use.Resident, "12345678903|0000000|12345678903|TSTAAB50A01H501E")]
    [InlineData(Use.Business, "12345678903|ABC1234|12345678903|00000000018|TSTAAB50A01H501E")]
    public void Only_a_business_is_named_by_its_VAT_number_and_SdI_code(Use use, string ids) =>
        Assert.Equal(
            ids,
            Of(Energy(1, 1))
                .On(Example.Resident with { Use = use })
                .For(customer => customer with { VatNumber = "00000000018", SdiCode = "abc1234" })
                .Written()
                .Texts("IdCodice", "CodiceDestinatario", "CodiceFiscale")
        );

    [Theory]
    [InlineData("CANONE", "N2.2")]
    [InlineData("DEPOSIT", "N2.2")]
    [InlineData("INDEMNITY", "N2.2")]
    [InlineData("CMOR", "N2.2")]
    [InlineData("BANK_FEE", "N2.2")]
    [InlineData("LATE_INTEREST", "N1")]
    public void An_amount_outside_VAT_has_its_Natura(string component, string natura) =>
        Assert.Equal(
            $"0.00|{natura}|0.00|{natura}",
            Of(OutsideVat(component, 5)).Written().Texts("AliquotaIVA", "Natura")
        );

    [Theory]
    [InlineData("2026-12-31", "art. 15 DPR 633/1972")]
    [InlineData("2027-01-01", "Testo unico IVA (D.Lgs. 10/2026)")]
    public void The_law_cited_is_that_of_the_day_of_issue(string day, string law) =>
        Assert.EndsWith(
            law,
            Of(OutsideVat("LATE_INTEREST", 5))
                .With(bill => bill with { Issued = Day(day) })
                .Written()
                .Texts("RiferimentoNormativo"),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(77.47, false, "167.47")]
    [InlineData(77.48, false, "2.00|167.48")]
    [InlineData(1, true, "2.00|91.00")]
    public void Stamp_duty_is_declared_past_the_threshold_and_changes_no_total(
        decimal deposit,
        bool countsCanone,
        string written
    ) =>
        Assert.Equal(
            written,
            Of(OutsideVat("DEPOSIT", deposit), OutsideVat("CANONE", 90))
                .Written(new() { StampDutyCountsCanone = countsCanone })
                .Texts("ImportoBollo", "ImportoTotaleDocumento")
        );

    [Theory]
    [InlineData(Payment.DirectDebit, "MP20|2026-12-30|4.00")]
    [InlineData(Payment.PostalMandate, "MP17|2026-12-30|4.00")]
    [InlineData(Payment.CardMandate, "MP08|2026-12-30|4.00")]
    [InlineData(Payment.Transfer, "MP05|2026-12-30|4.00|IT60X0542811101000000123456")]
    public void The_payment_is_what_is_due_after_any_credit(Payment payment, string written) =>
        Assert.Equal(
            written,
            Of(Energy(10, 1))
                .With(bill => bill with { Due = 4 })
                .On(Example.Resident with { Payment = payment })
                .Written()
                .Texts("ModalitaPagamento", "DataScadenzaPagamento", "ImportoPagamento", "IBAN")
        );

    [Fact]
    public void A_bill_of_nothing_is_a_TD01_with_one_line() =>
        Assert.Equal(
            "TD01|0.00|1",
            Of().Written().Texts("TipoDocumento", "ImportoTotaleDocumento", "NumeroLinea", "DatiPagamento")
        );

    [Theory]
    [InlineData("N2.2", true)]
    [InlineData("N4", true)]
    [InlineData("N2", false)]
    [InlineData("N10", false)]
    [InlineData("", false)]
    public void The_settings_take_only_a_Natura_that_SdI_does(string natura, bool valid)
    {
        var settings = new EInvoiceSettings { CmorNatura = natura };
        Assert.Equal(
            valid,
            Validator.TryValidateObject(settings, new ValidationContext(settings), null, validateAllProperties: true)
        );
    }
}
