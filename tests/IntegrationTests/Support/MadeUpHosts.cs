using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using NodaTime.Text;

namespace Billing.IntegrationTests.Support;

/// <summary>Answers as GME's API and Portale Offerte are documented to, with made-up values.</summary>
internal static class MadeUpHosts
{
    public const string Password = "made-up-password";
    public const string Token = "made-up-token";

    /// <summary>Points both downloads at the server, and does not enable them.</summary>
    public static Dictionary<string, string?> Settings(LocalServer server) =>
        new()
        {
            ["GmeAddress"] = $"{server.Address}/request",
            ["GmeLogin"] = "office",
            ["GmePassword"] = Password,
            ["PortaleOfferteAddress"] = $"{server.Address}/parametriML/",
            ["CatchUpMonths"] = "1",
            ["RetrySeconds"] = "0",
        };

    /// <summary>Every hour costs 100 EUR/MWh, and ASOS is 0.05 EUR/kWh.</summary>
    public static IResult Answer(Received request) =>
        request.Path.Split('/') switch
        {
            ["", "request", "api", "v1", "Auth"] => JsonNode.DeepEquals(
                JsonNode.Parse(request.Body),
                new JsonObject { ["Login"] = "office", ["Password"] = Password }
            )
                ? Results.Json(new { Success = true, Token })
                : Results.Json(
                    new
                    {
                        Success = false,
                        Token = "",
                        Reason = $"Unknown: {JsonNode.Parse(request.Body)}",
                    }
                ),
            ["", "request", "api", "v1", "RequestData"] => request.Authorization == $"Bearer {Token}"
                ? Zipped(ZonalPrices(DaysAsked(request)))
                : Results.Unauthorized(),
            ["", "parametriML", _, _] => Results.Text(
                "nome_parametro,valore,descrizione\nasos_dr,0.050000,made up\nasos_dnr_v,0.050000,made up\n"
            ),
            _ => Results.NotFound(),
        };

    public static IResult Zipped(string json) =>
        Results.Json(
            new
            {
                FormatType = ".json.zip",
                ContentResponse = MadeUp.Zip("", new TestFile("prices.json", json)).Content,
            }
        );

    public static DayRange DaysAsked(Received request)
    {
        var body = JsonNode.Parse(request.Body)!;
        Assert.Equal(
            ("PublicMarketResults", "MGP", "ME_ZonalPrices", "PT60"),
            (
                body.Text("Platform"),
                body.Text("Segment"),
                body.Text("DataName"),
                body.Field("Attributes").Text("GranularityType")
            )
        );
        var pattern = LocalDatePattern.CreateWithInvariantCulture("uuuuMMdd");
        return new DayRange(
            pattern.Parse(body.Text("IntervalStart")).Value,
            pattern.Parse(body.Text("IntervalEnd")).Value
        );
    }

    public static string ZonalPrices(DayRange days) =>
        JsonSerializer.Serialize(
            from zone in new[] { (Name: "NAT", Price: "999.000000"), (Name: "PUN", Price: "100.000000") }
            from day in days.EachDay()
            from hour in Enumerable.Range(1, Pricing.Calendar.Rome.HoursIn(day))
            select new
            {
                FlowDate = day.ToString("yyyyMMdd", CultureInfo.InvariantCulture),
                Hour = $"{hour}",
                Market = "MGP",
                Zone = zone.Name,
                zone.Price,
                Period = "0",
            }
        );
}
