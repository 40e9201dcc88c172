using System.Globalization;
using Billing.Cli.Api;
using Billing.Inputs;

namespace Billing.Cli.Replaying;

/// <summary>Sends each row of <c>events.csv</c> to the route that the office would use.</summary>
internal static class SupplyEventSender
{
    private const string Replayed = "from the replay's events";

    /// <param name="key">Names the row. A one-off item takes its id from it, so every replay gives it the same.</param>
    public static async Task<(string? Refusal, string? Note)> Send(ApiClient api, SupplyEvent happened, string key)
    {
        var (day, pod, what, value) = happened;
        if (happened.Registers is { } registers)
        {
            var reading = await api.Post(
                $"readings/{pod}",
                new
                {
                    day,
                    registers.Active,
                    registers.Total,
                }
            );
            return (
                RefusalOf(reading),
                reading.Body["counts"]?.GetValue<bool>() == false
                    ? "the self-reading is kept but not billed: the distributor's is better, or it is out of line"
                    : null
            );
        }

        if (await api.ListAll($"supplies?pod={pod}").LastOrDefaultAsync() is not { } supply)
        {
            return ($"{pod} has no supply on {day.Iso()}", null);
        }

        var pairs = value.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[^1]);
        return what switch
        {
            "end" => await Post("end", new { LastDay = day }),
            "sii-data" => await Post(
                "sii-data",
                pairs.ToDictionary(
                    pair => pair.Key,
                    pair => pair.Key == "use" ? pair.Value : (object)Number(pair.Value)
                )
            ),
            "meter-replaced" => await Post(
                "meter-replaced",
                new
                {
                    day,
                    Treatment = value,
                    Document = Replayed,
                }
            ),
            "distributor-charge" => await Post(
                "items",
                new
                {
                    Kind = Number(value) < 0 ? "credit" : "distributor-work",
                    Amount = Math.Abs(Number(value)),
                    Reason = $"the distributor's work of {day.Iso()}",
                    Taxable = true,
                }
            ),
            "renewal-notice" => await Notice(),
            "payment-option" => await ToPlan("option", new { Option = value }),
            "mismatch-choice" or "cushion-choice" => await ToPlan("choices", new { Choice = value }),
            _ => ($"the event {what} is not known", null),
        };

        async Task<(string?, string?)> Post(string action, object body) =>
            (
                RefusalOf(
                    await api.Post($"supplies/{supply["id"]}/{action}", body, supply["revision"]!.ToString(), key)
                ),
                null
            );

        async Task<(string?, string?)> ToPlan(string action, object body)
        {
            // A plan must first have heard of the day's earlier events, such as the SII's data that a choice answers.
            await api.Settle();
            var (refusal, _) = await Post($"plan/{action}", body);

            // The replay is also the office, which confirms the account. That is refused, harmlessly, if an earlier
            // choice had it confirmed.
            if (refusal is null && value == "payout")
            {
                await Post("plan/choices", new { Choice = "confirm-payout-account" });
            }

            return (refusal, null);
        }

        async Task<(string?, string?)> Notice()
        {
            var result = (
                await api.Post(
                    "notices",
                    new
                    {
                        Supplies = new[] { supply["id"] },
                        Offer = pairs["offer"],
                        From = pairs["from"],
                    }
                )
            ).OrThrow()["results"]![0]!;
            return result["notice"]?["from"]!.ToString() is not { } from
                ? (string.Join("; ", result["causes"]!.AsArray()), null)
                : (null, from == pairs["from"] ? null : $"the notice is short, so the new terms start on {from}");
        }
    }

    private static string? RefusalOf(ApiAnswer answer) => answer.Accepted ? null : answer.Cause;

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);
}
