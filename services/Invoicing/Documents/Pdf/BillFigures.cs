using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>What more than one part of the bill shows, so that they agree.</summary>
internal static class BillFigures
{
    public static IEnumerable<Line> LinesIn(this Bill bill, params Section[] sections) =>
        bill.RequiredLines.Where(line => sections.Contains(line.Section));

    public static decimal SumAmounts(this IEnumerable<Line> lines) => lines.Sum(line => line.Amount);

    public static YearMonth BilledMonth(this Line line) => line.Days.From.ToYearMonth();

    public static bool IsReactive(this Line line) => line.Unit == "kvarh";

    /// <summary>The part of the amount due that is for consumption over two years old. Null if there is none.</summary>
    public static decimal? FindPrescribed(this Bill bill) => bill.Prescribed > 0 ? bill.Prescribed : null;

    /// <summary>Where the bill's detail is on the web. Null for a draft, or if the supplier gives no address.</summary>
    public static string? FindDetailUrl(this BillDocumentData data)
    {
        if (string.IsNullOrWhiteSpace(data.Issuer.DetailUrl) || data.Bill.Number is null)
        {
            return null;
        }

        return data.Issuer.DetailUrl.Replace("{number}", data.Bill.Number, StringComparison.Ordinal);
    }
}
