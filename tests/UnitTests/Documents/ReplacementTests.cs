using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.Sending;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Issuing.Cancellations;
using Billing.Invoicing.Receivables.Debts;
using Billing.UnitTests.Invoicing;

namespace Billing.UnitTests.Documents;

/// <summary>January's bill of 110 EUR is cancelled on 20 April, and issued anew for 66.</summary>
public class ReplacementTests
{
    private const string Today = "2026-04-20";

    private readonly InMemoryBooks _books = new();
    private readonly IssuingResult _issued;

    public ReplacementTests() => _issued = new IssuingResult(_books.Numbering);

    [Theory]
    [InlineData(0, "Quanto eventualmente pagato per quella vale per questa.")]
    [InlineData(50, "I 50,00 € già pagati valgono per questa: restano da pagare 16,00 €.")]
    [InlineData(66, "non resta nulla da pagare.")]
    [InlineData(110, "non resta nulla da pagare, e Le spettano 44,00 €.")]
    public async Task The_new_bill_and_its_e_mail_say_what_is_left_to_pay(decimal paid, string words)
    {
        await Cancel(paid);

        var page = Printed.Pages(Document(1))[0];

        page.Has("sostituisce la n. 2026-000001 del 10/02/2026", words);
        Mail(1).Has(words);
        Assert.Equal(paid < 66, page.Contains("IBAN", StringComparison.Ordinal));
        Assert.Equal(paid < 66, Mail(1).Contains("IBAN", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_new_bill_has_the_other_overdue_bills_and_the_corrected_consumption()
    {
        await Cancel(paid: 0);

        Printed.Pages(Document(1))[0].Has("1 bolletta scaduta, per 88,00 €", "al 31/01/2026 60 kWh Pagamenti");
    }

    [Fact]
    public async Task The_credit_note_says_that_a_new_bill_follows()
    {
        await Cancel(paid: 0);

        Printed.Whole(Document(0)).Has("Annulla per intero la bolletta n. 2026-000001", "una nuova bolletta");
        Mail(0).Has("Annulla la bolletta n. 2026-000001 del 10/02/2026, di 110,00 €", "non va pagato");
    }

    private async Task Cancel(decimal paid)
    {
        var supply = _books.AddSupplyRatedInJanuary(100);
        var january = await InMemoryBooks.Bill(_books.Part("2026-02-10", supply), "2026-02-10");
        _books.Rate(supply.Costs("2026-02", 80));
        await InMemoryBooks.Bill(_books.Part("2026-03-10", supply), "2026-03-10");
        _books[supply].Record(january.Bills[0].Id, new Received("a payment", Day("2026-02-15"), paid));
        _books.Rate(supply.Costs("2026-01", 60, version: 2, kwh: 60));

        new BillCancellation(january.Bills[0], "Lettura errata", _books.Ledger(Today)).Cancel(
            january.Papers[0].Facts!,
            _books.Context(Today),
            _issued
        );
    }

    private string Mail(int index) =>
        MailWords.WriteText(_issued.Papers[index], _issued.Bills[index], SampleBills.Issuer);

    private BillDocumentData Document(int index)
    {
        var bill = _issued.Bills[index];
        var context = _books.Context(Today);
        var january = bill.Months.Single();
        var id = CostCopy.IdOf(bill.Supply, january.Month, january.Version);
        var costs = new Dictionary<string, CostCopy>
        {
            [id] = new(id, context.FindCost(bill.Supply, january.Month, january.Version)),
        };
        return BillDocumentBuilder.Build(bill, _issued.Papers[index].Facts!, context.Offers, costs, SampleBills.Issuer);
    }
}
