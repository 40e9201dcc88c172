using Billing.Invoicing.Bills;
using Billing.Pricing;

namespace Billing.Invoicing.Documents.EInvoices.Xml;

/// <summary>A line's numbers as they are written. The quantity is never negative.</summary>
/// <param name="Natura">The code of the reason why it bears no VAT. Null inside VAT.</param>
internal readonly record struct InvoiceLine(
    Line Source,
    decimal Quantity,
    decimal UnitPrice,
    decimal Total,
    string? Natura
)
{
    public decimal Rate => Source.VatRate ?? 0;
}

/// <summary>One DatiRiepilogo: a VAT rate, or a Natura at a rate of zero.</summary>
internal sealed record VatSummary(decimal Rate, string? Natura, decimal Taxable, decimal Vat)
{
    public bool Covers(InvoiceLine line) => line.Natura == Natura && line.Rate == Rate;
}

/// <summary>
/// What an e-invoice states, with the signs that it is written with. The checks and the XML both start from it, so they
/// cannot disagree.
/// </summary>
/// <param name="Recipient">CodiceDestinatario.</param>
internal sealed record InvoiceContent(
    Bill Bill,
    Party Supplier,
    Party Customer,
    string Recipient,
    decimal Total,
    IReadOnlyList<InvoiceLine> Lines,
    IReadOnlyList<VatSummary> Summaries,
    decimal? StampDuty
)
{
    /// <summary>The recipient's code for a customer who has no channel of their own at SdI.</summary>
    private const string NoChannel = "0000000";

    private const int QuantityDecimals = 8;

    public bool IsCredit => ComesToCredit(Bill);

    /// <summary>PECDestinatario: where SdI delivers to a holder of a VAT number who has no channel there.</summary>
    public string? RecipientPec => Recipient == NoChannel && Customer.Vat is not null ? Bill.Customer.Pec : null;

    public static InvoiceContent From(BillDocumentData data, EInvoiceSettings settings)
    {
        var bill = data.Bill;
        var sign = settings.ReverseCreditSigns && ComesToCredit(bill) ? -1 : 1;
        var billLines = ListLines(bill);
        var lines = billLines.ConvertAll(line => ToInvoiceLine(line, sign, settings));

        var isConsumer = Party.IsConsumer(bill.Customer, data.Facts.Terms);
        return new InvoiceContent(
            bill,
            Supplier: Party.From(data.Issuer),
            Customer: Party.From(bill.Customer, data.Facts.Terms),
            Recipient: isConsumer ? NoChannel : bill.Customer.SdiCode.ToUpperInvariant(),
            Total: (bill.Total + bill.Canone) * sign,
            lines,
            Summarise(bill, lines, sign),
            CalculateStampDuty(bill, billLines, settings)
        );
    }

    private static bool ComesToCredit(Bill bill) => bill.Total + bill.Canone < 0;

    /// <summary>All but those of VAT. The schema needs a line, so a bill that has none gets one of zero.</summary>
    private static List<Line> ListLines(Bill bill)
    {
        var lines = bill.RequiredLines.Where(line => line.Section != Section.Vat).ToList();
        return lines.Count > 0 ? lines : [NothingDueLine(bill)];
    }

    private static Line NothingDueLine(Bill bill) =>
        new()
        {
            Section = Section.Other,
            Component = LineDescriptions.NothingDue,
            Quota = Quota.Monthly,
            Days = bill.Days ?? new DayRange(bill.Issued, bill.Issued),
            Quantity = 1,
            Unit = "bill",
            UnitPrice = 0,
            Amount = 0,
            Formula = "",
            Inputs = [],
        };

    private static InvoiceLine ToInvoiceLine(Line line, int sign, EInvoiceSettings settings)
    {
        // A quantity may not be negative, so its sign moves to the price.
        var priceSign = line.Quantity < 0 ? -sign : sign;
        return new InvoiceLine(
            line,
            Quantity: Round.To(QuantityDecimals, Math.Abs(line.Quantity)),
            UnitPrice: Round.UnitPrice(line.UnitPrice * priceSign),
            Total: line.Amount * sign,
            settings.FindNatura(line)
        );
    }

    /// <summary>One for each rate and Natura of the lines.</summary>
    private static List<VatSummary> Summarise(Bill bill, List<InvoiceLine> lines, int sign)
    {
        List<VatSummary> summaries = [];
        foreach (var totals in lines.GroupBy(line => (line.Rate, line.Natura), line => line.Total))
        {
            var (rate, natura) = totals.Key;
            summaries.Add(
                natura is null ? SummariseRate(bill, rate, sign) : new VatSummary(Rate: 0, natura, totals.Sum(), Vat: 0)
            );
        }

        return summaries;
    }

    /// <summary>VAT is the bill's own, never worked out again. A rate whose lines cancel out may have none.</summary>
    private static VatSummary SummariseRate(Bill bill, decimal rate, int sign)
    {
        var billed = bill.VatLines.FirstOrDefault(line => line.Rate == rate);
        return billed is null
            ? new VatSummary(rate, Natura: null, Taxable: 0, Vat: 0)
            : new VatSummary(rate, Natura: null, billed.Taxable * sign, billed.Vat * sign);
    }

    /// <returns>Null if none is due.</returns>
    private static decimal? CalculateStampDuty(Bill bill, List<Line> lines, EInvoiceSettings settings)
    {
        var outsideVat = lines.Where(settings.CountsForStampDuty).Sum(line => line.Amount);
        var counted = ComesToCredit(bill) ? -outsideVat : outsideVat;
        return counted > settings.StampDutyThreshold ? settings.StampDuty : null;
    }
}
