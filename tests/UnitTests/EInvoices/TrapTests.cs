using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents.EInvoices.Xml;
using static Billing.UnitTests.EInvoices.SampleInvoices;

namespace Billing.UnitTests.EInvoices;

/// <summary>The mistakes for which SdI most often rejects a file.</summary>
public class TrapTests
{
    [Fact]
    public void A_lines_total_stays_under_a_cent_from_its_product()
    {
        var line = Energy(22633, 0.030987m);
        Assert.Equal(
            "22633.00|0.030987|701.33",
            Of(line).Written().Texts("Quantita", "PrezzoUnitario", "PrezzoTotale")
        );
        Assert.StartsWith(
            "00423",
            Assert.Single(FatturaPa.Check(Of(line with { Amount = 701.34m }), new())),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Half_a_cent_rounds_away_from_zero() =>
        Assert.Equal("1059.05", Of(Energy(814.65m, 1.3m)).Written().Texts("PrezzoTotale"));

    [Fact]
    public void VAT_is_rounded_once_for_each_rate() =>
        Assert.Equal(
            "0.50|0.05",
            Of([.. Enumerable.Repeat(Energy(1, 0.05m), 10)]).Written().Texts("ImponibileImporto", "Imposta")
        );

    [Fact]
    public void A_negative_quantity_moves_its_sign_to_the_price() =>
        Assert.Equal(
            "100.00|0.20|20.00|30.00|-0.20|-6.00",
            Of(Energy(100, 0.2m), Energy(-30, 0.2m)).Written().Texts("Quantita", "PrezzoUnitario", "PrezzoTotale")
        );

    [Fact]
    public void A_negative_total_is_a_linked_TD04_with_its_signs_reversed_and_nothing_to_pay()
    {
        var credit = Of(Energy(-100, 0.2m), OutsideVat("CANONE", 9))
            .With(bill => bill with { Corrects = new BillRef("2026-000001", Day("2026-11-10")) });
        Assert.Equal(
            "TD04|13.00|2026-000001|20.00|-9.00",
            credit
                .Written()
                .Texts("TipoDocumento", "ImportoTotaleDocumento", "IdDocumento", "PrezzoTotale", "DatiPagamento")
        );
        Assert.Equal(
            "TD04|-13.00",
            credit.Written(new() { ReverseCreditSigns = false }).Texts("TipoDocumento", "ImportoTotaleDocumento")
        );
    }

    [Theory]
    [InlineData("Ștefan Kovač “σ” d’Alì 5€", "Stefan Kovac \"s\" d'Alì 5EUR")]
    [InlineData("Müller & <Søn> ]]>", "Müller & <Søn> ]]>")]
    [InlineData(" Наталья\r\n\0Nguyễn 王 Rene\u0301e😀", "Natalia Nguyen Renee")]
    public void Names_are_transliterated_and_keep_their_Latin_1_accents(string name, string written) =>
        Assert.Equal(
            $"Esempio Energia S.r.l.|{written}",
            Of(Energy(1, 1)).For(customer => customer with { Name = name }).Written().Texts("Denominazione")
        );

    [Fact]
    public void A_text_is_cut_after_it_is_transliterated() =>
        Assert.EndsWith(
            $"|{string.Concat(Enumerable.Repeat("EUR", 20))}",
            Of(Energy(1, 1)).For(customer => customer with { Address = new('€', 60) }).Written().Texts("Indirizzo"),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_unit_is_ASCII() =>
        Assert.Equal("EUR/unita", Of(Energy(1, 1) with { Unit = "€/unità" }).Written().Texts("UnitaMisura"));

    [Fact]
    public void A_unit_price_keeps_eight_decimals() =>
        Assert.Equal("0.12345678", Of(Energy(1000, 0.12345678m)).Written().Texts("PrezzoUnitario"));

    [Theory]
    [InlineData(0, "00000")]
    [InlineData(35, "0000Z")]
    [InlineData(36, "00010")]
    [InlineData(60_466_175, "ZZZZZ")]
    public void A_files_name_counts_in_base_36(int n, string progressive) =>
        Assert.Equal($"IT12345678903_{progressive}.xml", FatturaPa.FileName("12345678903", FatturaPa.ToProgressive(n)));

    [Theory]
    [InlineData(-1)]
    [InlineData(60_466_176)]
    public void A_files_name_never_comes_round_again(int n) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => FatturaPa.ToProgressive(n));
}
