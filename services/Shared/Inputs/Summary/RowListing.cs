using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Billing.Inputs.Curves;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Inputs.Summary;

/// <summary>One list of a summary, such as its readings.</summary>
/// <param name="Rows">A row is turned into JSON only when it is taken.</param>
internal sealed record RowList(string Name, int Count, IEnumerable<JsonObject> Rows);

/// <summary>A file's rows, in a form that a person can read.</summary>
internal static class RowListing
{
    private const int DecimalsOfMeanPrice = 5;

    /// <summary>The lists that have rows.</summary>
    public static List<RowList> ListRows(FileContent? content) =>
        [.. BuildLists(content).Where(list => list.Count > 0)];

    public static JsonObject DescribeOffer(Offer offer) =>
        ToJson(
            new
            {
                offer.Id,
                offer.Name,
                offer.Supplier,
                offer.Code,
                offer.Energy.Bands,
                Prices = offer.Energy.Prices.ToDictionary(price => price.Key.Word(), price => price.Value.Text),
                offer.Energy.Losses,
                offer.Charges,
                offer.PassThrough,
                offer.Billing,
            }
        );

    public static JsonObject ToJson<T>(T value) =>
        JsonSerializer.SerializeToNode(value, BillingJson.Options)?.AsObject()
        ?? throw new ArgumentNullException(nameof(value));

    private static RowList[] BuildLists(FileContent? content) =>
        content switch
        {
            SuppliesContent file => [BuildList("supplies", file.Supplies, ToJson)],
            EventsContent file => [BuildList("events", file.Events, ToJson)],
            RatesContent file =>
            [
                BuildList("rates", file.Rates, ToJson),
                BuildList("components", file.Components, ToJson),
            ],
            HourlyPricesContent file => [BuildList("days", file.Days, DescribePrices)],
            ResidualProfileContent file => [BuildList("days", file.Days, DescribeProfile)],
            MeterContent file =>
            [
                BuildList("readings", file.Readings, ToJson),
                BuildList("curves", file.Curves, DescribeCurve),
                BuildList("periods", file.Periods, ToJson),
                BuildList("technical", file.Technical, ToJson),
            ],
            BankContent file =>
            [
                BuildList("movements", file.Movements, ToJson),
                BuildList("charges", file.Charges, ToJson),
                BuildList("statements", file.Statements, ToJson),
            ],
            ReceiptContent file => [new RowList("receipts", Count: 1, [ToJson(file.Receipt)])],

            // A summary shows these under "offer" and "months".
            OfferContent or MonthlyPunContent => [],
            null => [],
            _ => throw new UnreachableException($"{content.GetType().Name} has no listing."),
        };

    private static RowList BuildList<T>(string name, IReadOnlyList<Row<T>> rows, Func<T, JsonObject> describe) =>
        new(name, rows.Count, rows.Select(row => WithLineFirst(describe(row.Value), row.Line)));

    private static JsonObject WithLineFirst(JsonObject json, int line)
    {
        json.Insert(0, "line", line);
        return json;
    }

    private static JsonObject DescribePrices(HourlyValues prices) =>
        ToJson(
            new
            {
                prices.Day,
                Hours = prices.Hours.Count,
                MeanEurMwh = Round.To(DecimalsOfMeanPrice, prices.Hours.Average()),
            }
        );

    private static JsonObject DescribeProfile(ProfileDay day) =>
        ToJson(
            new
            {
                day.Area,
                day.Weights.Day,
                Hours = day.Weights.Hours.Count,
                Sum = day.Weights.Hours.Sum(),
            }
        );

    private static JsonObject DescribeCurve(CurveDay day) =>
        ToJson(
            new
            {
                Pod = day.Pod == CurveExportTable.UnknownPod ? null : day.Pod.ToString(),
                day.Day,
                Quarters = day.Active?.Values.Length,
                Kwh = SumInKwh(day.Active),
                Kvarh = SumInKwh(day.Reactive),
                day.PeakKw,
                day.Constants,
                day.Registers,
                day.Quality,
                day.Validated,
                day.Cancels,
                day.Reconstruction,
            }
        );

    private static decimal? SumInKwh(Curve? curve) =>
        curve is null ? null : Round.Kwh(curve.Values.ToArray().Sum(wh => (long)wh));
}
