using Billing.Invoicing.Bills;
using Billing.Pricing;
using Billing.Pricing.Rates;

namespace Billing.Invoicing.Documents.EInvoices.Xml;

/// <summary>A line's numbers as they are written. The quantity is never negative.</summary>
/// <param name="Natura">Null inside VAT.</param>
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
    private const string NoChannel = "0000000";

    public bool IsCredit => Bill.Total + Bill.Canone < 0;

    public static InvoiceContent From(BillDocumentData dossier, EInvoiceSettings settings)
    {
        var bill = dossier.Bill;
        var direction = bill.Total + bill.Canone < 0 ? -1 : 1;
        var sign = settings.ReverseCreditSigns ? direction : 1;
        List<InvoiceLine> lines =
        [
            .. Shown(bill)
                .Select(line => new InvoiceLine(
                    line,
                    Round.To(8, Math.Abs(line.Quantity)),
                    Round.UnitPrice(line.UnitPrice * (line.Quantity < 0 ? -sign : sign)),
                    line.Amount * sign,
                    settings.NaturaOf(line)
                )),
        ];
        var outsideVat =
            direction
            * Shown(bill)
                .Where(line =>
                    line.VatRate is null && (line.Section != Section.Canone || settings.StampDutyCountsCanone)
                )
                .Sum(line => line.Amount);

        // A household buys as a consumer, even if its holder also has a VAT number.
        var consumer = dossier.Facts.Terms.IsHousehold() && bill.Customer.TaxCode is not null;
        return new InvoiceContent(
            bill,
            Party.From(dossier.Issuer),
            Party.From(consumer ? bill.Customer with { VatNumber = null } : bill.Customer),
            consumer ? NoChannel : bill.Customer.SdiCode.ToUpperInvariant(),
            (bill.Total + bill.Canone) * sign,
            lines,
            Summarise(bill, lines, sign),
            outsideVat > settings.StampDutyThreshold ? settings.StampDuty : null
        );
    }

    /// <summary>The schema needs a line, so a bill that has none gets one of zero.</summary>
    private static IEnumerable<Line> Shown(Bill bill)
    {
        var lines = (bill.Lines ?? throw new ArgumentException("The bill has no lines attached.", nameof(bill))).Where(
            line => line.Section != Section.Vat
        );
        return lines.Any()
            ? lines
            :
            [
                new Line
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
                },
            ];
    }

    /// <summary>
    /// One for each rate and Natura of the lines. VAT is the bill's own, never worked out again; a rate whose lines
    /// cancel out may have none.
    /// </summary>
    private static List<VatSummary> Summarise(Bill bill, List<InvoiceLine> lines, int sign) =>
        [
            .. lines
                .GroupBy(line => (line.Rate, line.Natura), line => line.Total)
                .Select(group =>
                    group.Key switch
                    {
                        (_, { } natura) => new VatSummary(0, natura, group.Sum(), 0),
                        var (rate, _) when bill.VatLines.FirstOrDefault(each => each.Rate == rate) is { } vat =>
                            new VatSummary(rate, null, vat.Taxable * sign, vat.Vat * sign),
                        var (rate, _) => new VatSummary(rate, null, 0, 0),
                    }
                ),
        ];
}
