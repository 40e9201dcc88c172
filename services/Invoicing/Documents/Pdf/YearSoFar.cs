using Billing.Pdf.Words;
using Billing.Pricing;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>The last twelve billed months, or as many as there are.</summary>
internal sealed record YearSoFar(DayRange Days, decimal Kwh, decimal Gross)
{
    public const int MonthsInYear = 12;

    /// <summary>Article 8.10 d.</summary>
    public string ConsumptionCaption => Caption(IsWhole ? "Consumo annuo aggiornato" : "Consumo da inizio fornitura");

    public string SpendingCaption => Caption(IsWhole ? "Spesa annua sostenuta" : "Spesa da inizio fornitura");

    private bool IsWhole => Days.From <= Days.To.PlusDays(1).PlusYears(-1);

    /// <returns>Null if no month has been billed.</returns>
    public static YearSoFar? From(IReadOnlyList<MonthUse> history)
    {
        var months = history.TakeLast(MonthsInYear).ToList();
        if (months.Count == 0)
        {
            return null;
        }

        var days = new DayRange(months[0].Days.From, months[^1].Days.To);
        return new YearSoFar(days, Round.Kwh(months.Sum(month => month.Wh.Total)), months.Sum(month => month.Gross));
    }

    private string Caption(string name) => $"{name}, {Days.InItalian()}";
}
