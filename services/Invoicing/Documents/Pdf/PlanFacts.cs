using System.Text.RegularExpressions;
using Billing.Invoicing.Bills;
using Billing.Pdf.Words;

namespace Billing.Invoicing.Documents.Pdf;

/// <param name="OnFrontPage">Whether the first page has it too, beside the offer's box.</param>
internal sealed record PlanFact(string Name, string Value, bool OnFrontPage = false);

/// <summary>Where an instalment plan stands, in words.</summary>
internal static partial class PlanFacts
{
    private const int InstalmentsInYear = 12;

    public static IEnumerable<PlanFact> List(Bill bill)
    {
        if (bill.Cushion is { } cushion)
        {
            yield return new PlanFact("Saldo tra rate e spesa effettiva", DescribeCushion(cushion), OnFrontPage: true);
        }

        if (bill.Plan is { KwhSoFar: { } used, AnnualKwh: { } annual })
        {
            yield return new PlanFact("Consumo dell’anno, su quello previsto", $"{used.AsKwh()} su {annual.AsKwh()}");
        }

        if (bill.NextInstalment is { } next)
        {
            var certainty = bill.Plan?.Number < InstalmentsInYear ? "stima" : "definitiva";
            yield return new PlanFact($"Rata del prossimo anno ({certainty})", next.AsEuro(), OnFrontPage: true);
        }
    }

    public static string NameItem(PlanItem item, BillPlan plan) =>
        item.Kind switch
        {
            ItemKind.Instalment => $"Rata {plan.Number} di {InstalmentsInYear}, {item.Month.InItalian()}",
            ItemKind.Settlement => NameSettlement(item),
            ItemKind.Waiver => "Sconto che annulla il conguaglio",
            ItemKind.Payout => "Rimborso del saldo annuale del piano",
            ItemKind.TakenOver => "Saldo del piano riportato",
        };

    private static string DescribeCushion(decimal cushion) =>
        cushion switch
        {
            > 0 => $"{cushion.AsEuro()} a credito",
            < 0 => $"{(-cushion).AsEuro()} a debito",
            0 => cushion.AsEuro(),
        };

    private static string NameSettlement(PlanItem item)
    {
        var part = PartOfSettlement().Match(item.Text);
        return part.Success ? $"Conguaglio, quota {part.Groups[1]} di {part.Groups[2]}" : "Conguaglio";
    }

    /// <summary>An item keeps its place among a conguaglio's parts only in its text.</summary>
    [GeneratedRegex(@"part (\d+) of (\d+)$")]
    private static partial Regex PartOfSettlement();
}
