using System.Xml.Linq;
using Billing.Invoicing.Documents;
using Billing.UnitTests.Documents;
using Billing.UnitTests.EInvoices;
using static Billing.UnitTests.Customers.People;

namespace Billing.UnitTests.Customers;

public sealed class AddressedDocumentTests
{
    private static readonly Customer Holder = Signed(
        Shop with
        {
            LegalAddress = Seat,
            PostalAddress = Box,
            Pec = "negozio@pec.example.com",
        }
    ).Holders[0];

    private static BillDocumentData Bill => SampleBills.Household.For(_ => Holder);

    [Fact]
    public void The_pdf_is_addressed_to_the_postal_address_and_names_the_other_two()
    {
        var text = Printed.Whole(Bill);

        text.Has($"{Holder.Name} {Box.Street}", $"sede legale: {Seat.Street}", $"Indirizzo {Shop.Address}");
    }

    [Fact]
    public void The_e_invoice_has_the_legal_address_and_goes_to_a_firms_pec()
    {
        var xml = Bill.On(Example.Business(kw: 3)).Written();

        Assert.Equal(Seat.Street, xml.Descendants("CessionarioCommittente").Descendants("Indirizzo").Single().Value);
        Assert.Equal(Holder.Pec, xml.Descendants("PECDestinatario").Single().Value);
        Assert.Empty(Bill.Written().Descendants("PECDestinatario"));
    }
}
