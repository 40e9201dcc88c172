using System.Xml.Linq;
using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.UnitTests.Extras;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.EInvoices;

public sealed class CancellationAtSdiTests
{
    private const string OtherTaxCode = "PRVTST70A01X039Q";

    private readonly Story _story = new Story(Story.Variable, 100).Until("2027-02-20");

    /// <summary>The bill's files and the credit note's, oldest first; then what the latest of each must be.</summary>
    [Theory]
    [InlineData("rejected", "", "cancelled", null)]
    [InlineData("rejected", "deferred", "cancelled", "withheld")]
    [InlineData("rejected", "waiting", "cancelled", "withheld")]
    [InlineData("waiting", "deferred", "waiting", "deferred")]
    [InlineData("sent", "deferred", "sent", "deferred")]
    [InlineData("sent", "waiting", "sent", "waiting")]
    [InlineData("issued", "deferred", "issued", "waiting")]
    [InlineData("issued", "withheld", "issued", "waiting")]
    [InlineData("issued", "rejected", "issued", "rejected")]
    [InlineData("replaced sent", "deferred", "sent", "deferred")]
    [InlineData("replaced issued", "deferred", "issued", "waiting")]
    [InlineData("replaced rejected", "deferred", "cancelled", "withheld")]
    [InlineData("issued rejected", "deferred", "rejected", "waiting")]
    [InlineData("rejected", "sent", "rejected", "sent")]
    [InlineData("cancelled", "issued", "rejected", "issued")]
    [InlineData("rejected", "rejected", "cancelled", "cancelled")]
    public void SdI_gets_both_the_bill_and_its_credit_note_or_neither(
        string bill,
        string note,
        string billAfter,
        string? noteAfter
    )
    {
        var billsFiles = new SdiExchange(Files("bill", bill));
        var notesFiles = new SdiExchange(Files("note", note));

        var changed = new CancellationAtSdi(billsFiles, notesFiles)
            .FindChanges()
            .ToDictionary(change => change.EInvoice.Bill, change => change.EInvoice with { Hold = change.Hold });

        Assert.Equal(billAfter, (changed.GetValueOrDefault("bill") ?? billsFiles.Latest)?.State);
        Assert.Equal(noteAfter, (changed.GetValueOrDefault("note") ?? notesFiles.Latest)?.State);
    }

    [Theory]
    [InlineData("", "deferred", false)]
    [InlineData("waiting", "deferred", false)]
    [InlineData("sent", "deferred", false)]
    [InlineData("cancelled", "withheld", false)]
    [InlineData("issued", "waiting", true)]
    [InlineData("replaced issued", "waiting", true)]
    public void The_credit_note_goes_and_the_new_bill_is_linked_only_if_SdI_has_the_cancelled_one(
        string cancelled,
        string noteState,
        bool isLinked
    )
    {
        var wrong = _story.Last;
        var files = Files(wrong.RequiredNumber, cancelled);

        var anew = Write(_story.IssuesAnew(wrong), files);
        var note = Write(_story.Bills[^2], files);

        Assert.Equal((noteState, wrong.Number), (StateOf(note), Read(note, "IdDocumento")));
        Assert.Equal(("waiting", isLinked ? wrong.Number : ""), (StateOf(anew), Read(anew, "IdDocumento")));
    }

    [Theory]
    [InlineData("sent", true)]
    [InlineData("issued", true)]
    [InlineData("rejected", false)]
    public void A_bill_that_comes_to_a_credit_is_not_linked_to_a_rejected_one(string earlier, bool isLinked)
    {
        var january = _story.Last;
        _story.Adds(OneOffKind.Credit, 100, taxable: true).Until("2027-03-10");

        var credit = Write(_story.Last, Files(january.RequiredNumber, earlier));

        Assert.Equal(("TD04", "waiting"), (Read(credit, "TipoDocumento"), StateOf(credit)));
        Assert.Equal(isLinked ? january.Number : "", Read(credit, "IdDocumento"));
    }

    [Fact]
    public void The_credit_note_goes_to_the_tax_code_under_which_SdI_holds_the_bill()
    {
        var wrong = _story.Last with { Customer = _story.Last.Customer with { TaxCode = OtherTaxCode } };
        var right = _story.Last.Customer;
        Assert.NotEqual(OtherTaxCode, right.TaxCode);
        var accepted = Files(wrong.RequiredNumber, "issued");
        List<EInvoice> resent = [accepted[0] with { ResentTo = TaxCodes.From(right) }];

        var anew = _story.IssuesAnew(wrong);

        Assert.Equal(OtherTaxCode, Read(Write(_story.Bills[^2], accepted), "CodiceFiscale"));
        Assert.Equal(right.TaxCode, Read(Write(_story.Bills[^2], resent), "CodiceFiscale"));
        Assert.Equal(right.TaxCode, anew.Customer.TaxCode);
    }

    [Theory]
    [InlineData(10, "23.00")]
    [InlineData(33, "")]
    [InlineData(40, "")]
    public void The_new_bills_e_invoice_asks_only_for_what_is_left_to_pay(decimal paid, string toPay)
    {
        var anew = SampleInvoices.Of(_story.Office, _story.IssuesAnew(_story.Last));

        var partlyPaid = anew with { Facts = anew.Facts with { PaidBefore = paid } };

        Assert.Equal(toPay, partlyPaid.Written().Texts("ImportoPagamento"));
    }

    private static string StateOf(EInvoiceFile file) => file.ToRecord(default, "hash").State;

    private static string Read(EInvoiceFile file, string element) =>
        XElement.Load(new MemoryStream(file.Xml)).Texts(element);

    private static List<EInvoice> Files(string number, string states) =>
        [.. states.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select((state, n) => InState(number, n, state))];

    private static EInvoice InState(string number, int sequence, string state)
    {
        var waiting = new EInvoice($"{number}-{sequence}.xml", number, sequence, Made: default, "hash");
        var sent = waiting with { Sent = new EInvoiceSent(default, "folder") };
        var rejection = new SdiReceipt(waiting.Id, ReceiptKind.Rejected, "1", default, []);
        EInvoice[] inEachState =
        [
            waiting,
            sent,
            waiting with
            {
                Hold = SdiHold.UntilAnswer,
            },
            waiting with
            {
                Hold = SdiHold.BillRejected,
            },
            sent with
            {
                Receipt = rejection,
            },
            sent with
            {
                Receipt = rejection,
                ReplacedBy = "another.xml",
            },
            sent with
            {
                Receipt = rejection,
                Hold = SdiHold.BillRejected,
            },
            sent with
            {
                Receipt = rejection with { Kind = ReceiptKind.NotDelivered },
            },
        ];
        return inEachState.Single(eInvoice => eInvoice.State == state);
    }

    private EInvoiceFile Write(Bill bill, List<EInvoice> corrected) =>
        EInvoiceFile.Write(
            SampleInvoices.Of(_story.Office, bill),
            1,
            new EInvoiceSettings(),
            corrected.ToLookup(file => file.Bill)
        );
}
