using Billing.Inputs;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Supplies.Signing;
using Billing.Supplies.SupplyContracts;
using Billing.UnitTests.Documents;
using Billing.UnitTests.EInvoices;

namespace Billing.UnitTests.Customers;

/// <summary>
/// A business was entered with a tax code that is well formed and not its own, and SdI rejects its e-invoice. The files
/// are made up.
/// </summary>
public sealed class WrongTaxCodeTests
{
    private const string WrongTaxCode = "98000021000";

    private static readonly SupplyOrder RightOrder = Read<SuppliesContent>("supplies-corrected.csv").Supplies[0].Value;
    private static readonly SdiReceipt Rejection = Read<ReceiptContent>("scarto-00324.xml").Receipt;

    private readonly CustomerOffice _office = People.Signed(RightOrder with { TaxCode = WrongTaxCode });

    private BillDocumentData Bill => SampleBills.Household.For(_ => _office.Holders[0]).On(Example.Business(kw: 3));

    [Theory]
    [InlineData("PRVTST70A01X900N", null, "98000011001|PRVTST70A01X900N")]
    [InlineData(null, "98000031009", "98000031009|98000021000")]
    public void The_e_invoice_goes_again_once_a_code_is_corrected(string? taxCode, string? vatNumber, string codes)
    {
        var rejectedXml = FatturaPa.Write(Bill, "00006", new EInvoiceSettings());
        Assert.StartsWith("SdI rejected the customer's tax code or VAT number (00324)", WhyNotResend(rejectedXml));

        _office.Change(0, new CustomerChange(TaxCode: taxCode, VatNumber: vatNumber, Reason: "it was another's"));

        Assert.Null(WhyNotResend(rejectedXml));
        var customer = Bill.Written().Descendants("CessionarioCommittente").Single();
        Assert.Equal(codes, customer.Texts("IdCodice", "CodiceFiscale"));
    }

    [Fact]
    public void The_corrected_file_repeats_the_contract_only_once_that_is_corrected()
    {
        var row = RightOrder with { Pod = _office[0].Order.Pod };
        Assert.False(RepeatedOrders.Repeats(row, _office[0]));

        _office.Change(0, new CustomerChange(TaxCode: RightOrder.TaxCode, Reason: "it was another's"));

        Assert.True(RepeatedOrders.Repeats(row, _office[0]));
    }

    private static T Read<T>(string name)
        where T : FileContent
    {
        var bytes = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", "WrongTaxCode", name));
        return Assert.IsType<T>(new InputFile(name, bytes).Read());
    }

    private string? WhyNotResend(byte[] rejectedXml)
    {
        var code = Assert.IsType<string>(CodeRejections.FindIn(Rejection));
        return CodeRejections.CheckChanged(code, rejectedXml, Party.From(Bill.Bill.Customer, Bill.Facts.Terms));
    }
}
