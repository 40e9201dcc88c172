using System.Text.Json.Serialization;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Bills;

/// <summary>
/// The lines of one version of a rated month. It never changes, so a bill names it and does not copy it.
/// </summary>
internal sealed record CostCopy(string Id, [property: JsonConverter(typeof(PackedCost))] MonthCost Cost) : IDocument
{
    public static string StreamPrefix => "cost";

    public static string IdOf(SupplyId supply, YearMonth month, int version) => $"{supply}/{month.Iso()}/{version}";
}
