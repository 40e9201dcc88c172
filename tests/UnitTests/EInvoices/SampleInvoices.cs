using System.Globalization;
using System.Xml.Linq;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Pricing;
using Billing.Pricing.Bills;

namespace Billing.UnitTests.EInvoices;

/// <summary>Made-up bills as dossiers, and their e-invoices read back.</summary>
internal static class SampleInvoices
{
    private static readonly CustomerSupply Signed = ContractRegistry.With(Example.Order).Message;

    public static BillDocumentData Of(Office office, Bill bill) =>
        new(
            bill with
            {
                Lines = office.LinesOf(bill),
            },
            BillDocumentBuilder.CollectFacts(bill, office.Ledger.Account, _ => null, []),
            office.Tariffs.Lists.Offers[bill.Offer],
            [.. bill.Months.Select(month => office.Ledger.CostOf(month.Month, month.Version))],
            new Issuer()
        );

    public static BillDocumentData Of(params Line[] lines) =>
        Of(
            new Bill(BillAmounts.Of([], [], [.. lines.Select(line => new Charged(line.Amount, line.VatRate))], 0))
            {
                Number = "2026-000002",
                Issued = Day("2026-12-10"),
                DueDate = Day("2026-12-30"),
                Kind = BillKind.Periodic,
                Supply = Signed.Supply.Id,
                Customer = Signed.Customer,
                Offer = Example.Resident.Offer,
                Months = [],
                Recalculated = [],
                Lines = lines,
            },
            Example.Resident
        );

    public static Line Energy(decimal quantity, decimal price, decimal? vat = 0.1m) =>
        new()
        {
            Section = Section.Sale,
            Component = "ENERGY",
            Quota = Quota.Energy,
            Days = Days("2026-11-01", "2026-11-30"),
            Quantity = quantity,
            Unit = "kWh",
            UnitPrice = price,
            Amount = Round.Cents(quantity * price),
            VatRate = vat,
            Formula = "",
            Inputs = [],
        };

    public static Line OutsideVat(string component, decimal amount) =>
        Energy(1, amount, null) with
        {
            Section = component == "CANONE" ? Section.Canone : Section.Other,
            Component = component,
            Unit = "bill",
        };

    public static BillDocumentData With(this BillDocumentData dossier, Func<Bill, Bill> change) =>
        dossier with
        {
            Bill = change(dossier.Bill),
        };

    public static BillDocumentData For(this BillDocumentData dossier, Func<Customer, Customer> change) =>
        dossier.With(bill => bill with { Customer = change(bill.Customer) });

    public static BillDocumentData On(this BillDocumentData dossier, Terms terms) =>
        dossier with
        {
            Facts = dossier.Facts with { Terms = terms },
        };

    /// <summary>Fails the test unless the bill passes the checks.</summary>
    public static XElement Written(this BillDocumentData dossier, EInvoiceSettings? settings = null)
    {
        settings ??= new EInvoiceSettings();
        Assert.Empty(FatturaPa.Check(dossier.With(bill => bill with { Number = null }), settings));
        return XElement.Load(new MemoryStream(FatturaPa.Write(dossier, "0000A", settings)));
    }

    /// <summary>The texts of all the elements with these names, in the file's order.</summary>
    public static string Texts(this XElement element, params string[] names) =>
        string.Join(
            '|',
            element.Descendants().Where(each => names.Contains(each.Name.LocalName)).Select(each => each.Value)
        );

    public static decimal Number(this XElement element, string name) =>
        decimal.Parse(element.Texts(name), CultureInfo.InvariantCulture);

    private static BillDocumentData Of(Bill bill, Terms terms) =>
        new(
            bill,
            new BillFacts(terms, null, terms.From, [], []),
            Tariffs.Shipped.Lists.Offers[bill.Offer],
            [],
            new Issuer { Iban = "it60 x054 2811 1010 0000 0123 456" }
        );
}
