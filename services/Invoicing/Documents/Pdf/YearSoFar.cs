using Billing.Pdf.Words;
using Billing.Pricing;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>The last twelve billed months, or as many as there are.</summary>
/// <param name="TakenOver">Whether the supply began before the first month that was billed here.</param>
internal sealed record YearSoFar(DayRange Days, decimal Kwh, decimal Gross, bool TakenOver)
{
    public const int MonthsInYear = 12;

    /// <summary>Article 8.10 d.</summary>
    public string ConsumptionCaption => Caption(IsWhole ? "Consumo annuo aggiornato" : $"Consumo {PartOfYear}");

    public string SpendingCaption => Caption(IsWhole ? "Spesa annua sostenuta" : $"Spesa {PartOfYear}");

    private string PartOfYear => TakenOver ? "dei mesi disponibili" : "da inizio fornitura";

    private bool IsWhole => Days.From <= Days.To.PlusDays(1).PlusYears(-1);

    /// <returns>Null if no month has been billed.</returns>
    public static YearSoFar? From(BillFacts facts)
    {
        var months = facts.History.TakeLast(MonthsInYear).ToList();
        if (months.Count == 0)
        {
            return null;
        }

        var days = new DayRange(months[0].Days.From, months[^1].Days.To);
        var kwh = Round.Kwh(months.Sum(month => month.Wh.Total));
        return new YearSoFar(days, kwh, months.Sum(month => month.Gross), facts.TakenOver);
    }

    private string Caption(string name) => $"{name}, {Days.InItalian()}";
}
