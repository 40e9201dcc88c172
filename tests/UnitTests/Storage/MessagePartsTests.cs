using System.Text.Json;
using System.Text.Json.Nodes;
using Billing.Platform.Messaging;
using Billing.UnitTests.Invoicing;

namespace Billing.UnitTests.Storage;

public class MessagePartsTests
{
    [Fact]
    public void A_supplys_months_stay_together_and_in_their_order()
    {
        var books = new InMemoryBooks();
        var first = books.AddSupply();
        var second = books.AddSupply();
        RatedMonth[] months = [first.Waits("2026-01"), second.Waits("2026-01"), first.Waits("2026-02")];

        var parts = Assert.IsType<MessageParts>(MessageParts.From(new MonthsRated(months)));

        Assert.Equal([$"{first.Id}", $"{second.Id}"], parts.Keys);
        Assert.Equal([months[0], months[2]], Assert.IsType<MonthsRated>(parts.Only([$"{first.Id}"])).Months);
    }

    /// <summary>A new kind of message fails this, until it has its parts or a place in the list.</summary>
    [Fact]
    public void Every_message_that_carries_a_batch_of_supplies_has_parts()
    {
        string[] noBatchOfSupplies =
        [
            "offer-published",
            "offer-retirement-changed",
            "rates-proposed",
            "rates-published",
            "prices-published",
            "quote-issued",
            "company-published",
            "accounting-events",
        ];
        string[] batchesOfTrials = ["rating-requested", "rates-tried"];

        var keptWhole = MessageKind.All.Where(kind => MessageParts.From(SampleOf(kind)) is null);

        Assert.Empty(keptWhole.Select(kind => kind.Name).Except(noBatchOfSupplies).Except(batchesOfTrials));
    }

    [Fact]
    public void A_request_for_rating_has_parts_unless_it_is_a_trials()
    {
        var request = new RatingRequested([Example.Supply().Id], [Month("2026-01")]);

        Assert.NotNull(MessageParts.From(request));
        Assert.Null(MessageParts.From(request with { Proposal = new TrialPart("a file", 1, 2) }));
    }

    private static object SampleOf(MessageKind kind)
    {
        var sample = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Fixtures", "samples.jsonl"))
            .Select(line => JsonNode.Parse(line)!)
            .First(line => $"{line["of"]}/{line["name"]}" == $"message/{kind.Name}");
        return sample["data"].Deserialize(kind.Message, BillingJson.Options)!;
    }
}
