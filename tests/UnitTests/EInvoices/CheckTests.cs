using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Pricing;
using static Billing.UnitTests.EInvoices.SampleInvoices;

namespace Billing.UnitTests.EInvoices;

public class CheckTests
{
    private static readonly BillDocumentData Good = Of(Energy(100, 0.2m)).On(Example.Business(3));

    private static readonly Dictionary<string, BillDocumentData> Bad = new()
    {
        ["00200 CessionarioCommittente/Denominazione"] = Good.For(customer => customer with { Name = "王小明 -" }),
        ["00200 CessionarioCommittente/Indirizzo"] = Good.For(customer => customer with { Address = "😀" }),
        ["00200 CessionarioCommittente/CAP"] = Good.For(customer => customer with { Postcode = "123" }),
        ["00200 CodiceDestinatario"] = Good.For(customer => customer with { SdiCode = "AB-1234" }),
        ["00200 NumeroLinea"] = Of([.. Enumerable.Repeat(Energy(1, 1), 10_000)]),
        ["00200 DettaglioLinee"] = Of(Energy(0, 100_000_000_000)),
        ["00301"] = Good with { Issuer = new Issuer { Vat = "12345678900" } },
        ["00305"] = Good.For(customer => customer with { VatNumber = "12345678900" }),
        ["00306"] = Good.For(customer => customer with { TaxCode = "TSTAAB50A01H501A" }),
        ["00313"] = Good.For(customer => customer with { SdiCode = "XXXXXXX" }),
        ["00400"] = Of(Energy(1, 1, vat: 0)),
        ["00417"] = Good.For(customer => customer with { TaxCode = null }),
        ["00418"] = Good.With(bill => bill with { Corrects = new BillRef("2027-000001", Day("2027-01-10")) }),
        ["00421"] = Good.With(bill => bill with { VatLines = [new(0.1m, 20, 2.02m)], Total = 22.02m }),
        ["00422 ImponibileImporto"] = Good.With(bill => bill with { Lines = [Energy(99, 0.2m)] }),
        ["00422 ImportoTotaleDocumento"] = Good.With(bill => bill with { Canone = 9 }),
        ["00424"] = Of(Energy(1, 1, vat: 0.001m)),
        ["00427"] = Good.For(customer => customer with { SdiCode = "UFABCD" }),
        ["00471"] = Good.For(customer => customer with { VatNumber = Issuer.ExampleVat }),
    };

    public static TheoryData<string> Causes => [.. Bad.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void A_bill_that_SdI_would_reject_has_the_code_and_the_field_as_its_cause(string cause) =>
        Assert.StartsWith(cause, Assert.Single(FatturaPa.Check(Bad[cause], new())), StringComparison.Ordinal);

    [Fact]
    public void The_suppliers_mistakes_are_found_without_a_bill()
    {
        Assert.Empty(FatturaPa.FindMistakes(new Issuer()));
        Assert.Equal(
            4,
            FatturaPa
                .FindMistakes(
                    new Issuer
                    {
                        Name = " ",
                        Vat = "1",
                        Postcode = "ROMA",
                        Iban = "IT00",
                    }
                )
                .Count()
        );
    }

    [Fact]
    public void A_bill_without_a_number_is_never_written() =>
        Assert.Throws<ArgumentException>(() =>
            FatturaPa.Write(Good.With(bill => bill with { Number = null }), "00001", new())
        );
}
