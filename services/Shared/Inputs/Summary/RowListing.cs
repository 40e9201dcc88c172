using System.Text.Json;
using System.Text.Json.Nodes;
using Billing.Inputs.Curves;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Inputs.Summary;

/// <summary>A file's rows, in a form that a person can read.</summary>
internal static class RowListing
{
    /// <summary>The lists that have rows, by name. A row is turned into JSON only when it is taken.</summary>
    public static IEnumerable<(string Name, int Count, IEnumerable<JsonObject> Rows)> Of(FileContent? content) =>
        Lists(content).Where(list => list.Count > 0);

    public static JsonObject Of(Offer offer) =>
        Json(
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

    private static (string Name, int Count, IEnumerable<JsonObject> Rows)[] Lists(FileContent? content) =>
        content switch
        {
            SuppliesContent file => [List("supplies", file.Supplies, Json)],
            EventsContent file => [List("events", file.Events, Json)],
            RatesContent file => [List("rates", file.Rates, Json), List("components", file.Components, Json)],
            HourlyPricesContent file => [List("days", file.Days, day => Json(
                        new
                        {
                            day.Day,
                            Hours = day.Hours.Count,
                            MeanEurMwh = Round.To(5, day.Hours.Average()),
                        }
                    ))],
            ResidualProfileContent file => [List("days", file.Days, day => Json(
                        new
                        {
                            day.Area,
                            day.Weights.Day,
                            Hours = day.Weights.Hours.Count,
                            Sum = day.Weights.Hours.Sum(),
                        }
                    ))],
            MeterContent file =>
            [
                List("readings", file.Readings, Json),
                List("curves", file.Curves, Curve),
                List("periods", file.Periods, Json),
                List("technical", file.Technical, Json),
            ],
            BankContent file => [List("movements", file.Movements, Json)],
            ReceiptContent file => [("receipts", 1, [Json(file.Receipt)])],
            _ => [],
        };

    private static (string, int, IEnumerable<JsonObject>) List<T>(
        string name,
        IReadOnlyList<Row<T>> rows,
        Func<T, JsonObject> describe
    ) =>
        (
            name,
            rows.Count,
            rows.Select(row =>
            {
                var json = describe(row.Value);
                json.Insert(0, "line", row.Line);
                return json;
            })
        );

    private static JsonObject Curve(CurveDay day) =>
        Json(
            new
            {
                Pod = day.Pod == CurveExportTable.UnknownPod ? null : day.Pod.ToString(),
                day.Day,
                Quarters = day.Active?.Values.Length,
                Kwh = Total(day.Active),
                Kvarh = Total(day.Reactive),
                day.PeakKw,
                day.Registers,
                day.Quality,
                day.Validated,
                day.Cancels,
            }
        );

    private static decimal? Total(Curve? curve) =>
        curve is null ? null : Round.Kwh(curve.Values.ToArray().Sum(wh => (long)wh));

    private static JsonObject Json<T>(T value) =>
        JsonSerializer.SerializeToNode(value, BillingJson.Options)!.AsObject();
}
