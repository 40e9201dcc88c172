using System.Globalization;
using System.Text.Json.Nodes;
using Billing.Cli.Api;
using Billing.Inputs;

namespace Billing.Cli.Replaying;

/// <summary>Sends a row of <c>events.csv</c> to the route that the office would use.</summary>
internal sealed class SupplyEventSender
{
    private const string MeterDocument = "from the replay's events";

    private readonly ApiClient _api;
    private readonly JsonNode _supply;
    private readonly string _key;

    private SupplyEventSender(ApiClient api, JsonNode supply, string key)
    {
        _api = api;
        _supply = supply;
        _key = key;
    }

    /// <param name="key">Names the row. A one-off item takes its id from it, so every replay gives it the same.</param>
    public static async Task<EventOutcome> Send(ApiClient api, SupplyEvent happened, string key)
    {
        if (happened.Registers is { } registers)
        {
            var reading = new
            {
                Day = happened.Date,
                registers.Active,
                registers.Total,
            };
            return JudgeSelfReading(await api.Post($"readings/{happened.Pod}", reading));
        }

        var supply = await api.ListAll($"supplies?pod={happened.Pod}").LastOrDefaultAsync();
        if (supply is null)
        {
            return EventOutcome.Refused($"{happened.Pod} has no supply on {happened.Date.Iso()}");
        }

        return await new SupplyEventSender(api, supply, key).SendToSupply(happened);
    }

    private static EventOutcome JudgeSelfReading(ApiAnswer answer)
    {
        if (answer.Accepted && answer.Body["question"] is { } question)
        {
            return EventOutcome.AcceptedWith($"the self-reading is kept but not billed: {question.GetText("text")}");
        }

        if (answer.Accepted && answer.Body["counts"]?.GetValue<bool>() == false)
        {
            return EventOutcome.AcceptedWith(
                "the self-reading is kept but not billed: the distributor's is better, or it is out of line"
            );
        }

        return EventOutcome.From(answer);
    }

    /// <summary>Of a value like <c>offer=poste-luce from=2026-03-01</c>.</summary>
    private static Dictionary<string, string> ParsePairs(string value) =>
        value.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[^1]);

    private static decimal ParseNumber(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private Task<EventOutcome> SendToSupply(SupplyEvent happened)
    {
        var day = happened.Date;
        var value = happened.Value;
        var pairs = ParsePairs(value);
        return happened.Event switch
        {
            "end" => Post("end", new { LastDay = day }),
            "sii-data" => SendSiiData(pairs),
            "meter-replaced" => Post(
                "meter-replaced",
                new
                {
                    day,
                    Treatment = value,
                    Document = MeterDocument,
                }
            ),
            "distributor-charge" => SendDistributorCharge(day, ParseNumber(value)),
            "renewal-notice" => SendRenewalNotice(pairs["offer"], pairs["from"]),
            "payment-option" => PostToPlan("option", new { Option = value }),
            "mismatch-choice" or "cushion-choice" => SendChoice(value),
            _ => Task.FromResult(EventOutcome.Refused($"the event {happened.Event} is not known")),
        };
    }

    private Task<EventOutcome> SendSiiData(Dictionary<string, string> pairs)
    {
        var data = new Dictionary<string, object>();
        foreach (var (field, text) in pairs)
        {
            data[field] = field == "use" ? text : ParseNumber(text);
        }

        return Post("sii-data", data);
    }

    private Task<EventOutcome> SendDistributorCharge(LocalDate day, decimal amount)
    {
        var item = new
        {
            Kind = amount < 0 ? "credit" : "distributor-work",
            Amount = Math.Abs(amount),
            Reason = $"intervento del distributore del {day.Day:D2}/{day.Month:D2}/{day.Year}",
            Taxable = true,
        };
        return Post("items", item);
    }

    private async Task<EventOutcome> SendRenewalNotice(string offer, string from)
    {
        var request = new
        {
            Supplies = new[] { _supply["id"] },
            Offer = offer,
            From = from,
        };
        var result = (await _api.Post("notices", request)).OrThrow().GetItems("results")[0];
        if (result["notice"] is not { } notice)
        {
            return EventOutcome.Refused(result.GetJoined("causes"));
        }

        var start = notice.GetText("from");
        return start == from
            ? EventOutcome.Accepted
            : EventOutcome.AcceptedWith($"the notice is short, so the new terms start on {start}");
    }

    private async Task<EventOutcome> SendChoice(string choice)
    {
        var outcome = await PostToPlan("choices", new { Choice = choice });

        // The replay is also the office, which confirms the account. That is refused, harmlessly, if an earlier choice
        // had it confirmed.
        if (outcome.Refusal is null && choice == "payout")
        {
            await Post("plan/choices", new { Choice = "confirm-payout-account" });
        }

        return outcome;
    }

    private async Task<EventOutcome> PostToPlan(string action, object body)
    {
        // A plan must first have heard of the day's earlier events, such as the SII's data that a choice answers.
        await _api.Settle();
        return await Post($"plan/{action}", body);
    }

    private async Task<EventOutcome> Post(string action, object body)
    {
        var answer = await _api.Post($"supplies/{_supply["id"]}/{action}", body, _supply.GetText("revision"), _key);
        return EventOutcome.From(answer);
    }
}
