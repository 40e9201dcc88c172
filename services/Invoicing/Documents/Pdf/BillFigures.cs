using Billing.Invoicing.Bills;
using Billing.Pdf.Words;
using Billing.Pricing;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>The last twelve billed months, or as many as there are.</summary>
internal sealed record YearSoFar(DayRange Days, decimal Kwh, decimal Gross)
{
    public bool IsWhole => Days.From <= Days.To.PlusDays(1).PlusYears(-1);

    /// <summary>Article 8.10 d.</summary>
    public string Name => IsWhole ? "Consumo annuo aggiornato" : "Consumo da inizio fornitura";
}

/// <summary>What more than one part of the bill shows, so that they agree.</summary>
internal static class BillFigures
{
    public static LegalNotices Wording(this BillDocumentData dossier) => LegalNotices.InForceOn(dossier.Bill.Issued);

    public static IEnumerable<Line> In(this Bill bill, params Section[] sections) =>
        bill.Lines!.Where(line => sections.Contains(line.Section));

    public static decimal Amount(this IEnumerable<Line> lines) => lines.Sum(line => line.Amount);

    public static YearMonth Month(this Line line) => line.Days.From.ToYearMonth();

    public static bool IsReactive(this Line line) => line.Unit == "kvarh";

    public static YearSoFar? Year(this BillDocumentData dossier) =>
        dossier.Facts.History.TakeLast(12).ToList() is [var first, ..] months
            ? new YearSoFar(
                new DayRange(first.Days.From, months[^1].Days.To),
                Round.Kwh(months.Sum(month => month.Wh.Total)),
                months.Sum(month => month.Gross)
            )
            : null;

    public static string PricesEnd(this BillDocumentData dossier) =>
        dossier.Offer.Renewal.EndOf(dossier.Facts.OfferSince, dossier.Bill.Days?.To ?? dossier.Bill.Issued)?.InItalian()
        ?? (dossier.Offer.Renewal.Months is null ? "senza scadenza" : "valide fino a nuova comunicazione");

    public static string? DetailUrl(this BillDocumentData dossier) =>
        string.IsNullOrWhiteSpace(dossier.Issuer.DetailUrl) || dossier.Bill.Number is null
            ? null
            : dossier.Issuer.DetailUrl.Replace("{number}", dossier.Bill.Number, StringComparison.Ordinal);
}
