using System.Text.RegularExpressions;
using Billing.Invoicing.Bills;
using Billing.Pdf.Words;

namespace Billing.Invoicing.Documents.Pdf;

/// <param name="Leading">Whether the first page has it too.</param>
internal sealed record PlanFact(string Name, string Value, bool Leading = false);

/// <summary>Where an instalment plan stands, in words.</summary>
internal static partial class PlanFacts
{
    private const int LastOfYear = 12;

    public static IEnumerable<PlanFact> Of(Bill bill) =>
        new PlanFact?[]
        {
            bill.Cushion is { } cushion
                ? new(
                    "Saldo tra rate e spesa effettiva",
                    Math.Abs(cushion).AsEuro()
                        + cushion switch
                        {
                            > 0 => " a credito",
                            < 0 => " a debito",
                            _ => "",
                        },
                    Leading: true
                )
                : null,
            bill.Plan is { KwhSoFar: { } used, AnnualKwh: { } annual }
                ? new("Consumo dell’anno, su quello previsto", $"{used.AsKwh()} su {annual.AsKwh()}")
                : null,
            bill.NextInstalment is { } next
                ? new(
                    $"Rata del prossimo anno ({(bill.Plan?.Number < LastOfYear ? "stima" : "definitiva")})",
                    next.AsEuro(),
                    Leading: true
                )
                : null,
        }.OfType<PlanFact>();

    public static string NameOf(PlanItem item, BillPlan plan) =>
        item.Kind switch
        {
            ItemKind.Instalment => $"Rata {plan.Number} di {LastOfYear}, {item.Month.InItalian()}",
            ItemKind.Waiver => "Sconto che annulla il conguaglio",
            ItemKind.Payout => "Rimborso del saldo annuale del piano",
            ItemKind.TakenOver => "Saldo del piano riportato",
            _ => Part().Match(item.Text) is { Success: true } part
                ? $"Conguaglio, quota {part.Groups[1]} di {part.Groups[2]}"
                : "Conguaglio",
        };

    /// <summary>An item keeps its place among a conguaglio's parts only in its text.</summary>
    [GeneratedRegex(@"part (\d+) of (\d+)$")]
    private static partial Regex Part();
}
