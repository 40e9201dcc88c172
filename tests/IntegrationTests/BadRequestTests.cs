namespace Billing.IntegrationTests;

public sealed class BadRequestTests(SharedSystem shared) : StackTest(shared)
{
    private const string Nobody = "IT999E99999999";
    private const string NoSupply = $"{Nobody}-20260101";

    [Theory]
    [InlineData("supplies", """{"supplies": [""", "$.supplies")]
    [InlineData("supplies", "", "body")]
    [InlineData("supplies", "null", "body")]
    [InlineData("supplies", "{}", "supplies")]
    [InlineData("supplies", """{"supplies": null}""", "supplies")]
    [InlineData("supplies", """{"supplies": [null]}""", "null")]
    [InlineData("supplies", """{"supplies": [{"pod": "IT1"}]}""", "'IT1' is not a POD")]
    [InlineData("supplies", """{"supplies": [{"pod": 1}]}""", "$.supplies[0].pod")]
    [InlineData($"supplies/{NoSupply}/end", """{"last_day": "2026-01-31", "lats_day": 1}""", "lats_day")]
    [InlineData($"supplies/{NoSupply}/end", """{"last_day": "2026-01-31", "last_day": "2026-02-28"}""", "last_day")]
    [InlineData($"supplies/{NoSupply}/end", """{"last_day": "31/01/2026"}""", "last_day")]
    [InlineData($"supplies/{NoSupply}/end", """{"last_day": null}""", "last_day")]
    [InlineData($"supplies/{NoSupply}/changes", """{"from": "2026-01-01", "kw": 1e40}""", "kw")]
    [InlineData($"supplies/{NoSupply}/changes", """{"from": "2026-01-01", "use": "palace"}""", "use")]
    [InlineData($"readings/{Nobody}", """{"day": "2026-01-31", "active": {"f1": 1, "f2": 1}}""", "f3")]
    [InlineData(
        $"readings/{Nobody}",
        """{"day": "2026-01-31", "kind": "correction", "total": 1, "reason": "a\u0000b"}""",
        "NUL"
    )]
    [InlineData(
        $"readings/{Nobody}",
        """{"day": "2026-01-31", "kind": "correction", "total": 1, "reason": "\ud800"}""",
        "reason"
    )]
    [InlineData($"holds/{NoSupply}/release", """{"reason": null}""", "reason")]
    [InlineData("runs", """{"scope": "some"}""", "scope")]
    [InlineData("runs", """{"scope": 1}""", "scope")]
    public async Task A_body_that_cannot_be_read_is_a_400_that_names_the_cause(string path, string json, string cause)
    {
        var answer = await Client.Post(path, json);

        Assert.Equal(HttpStatusCode.BadRequest, answer.Status);
        Assert.Contains(cause, answer.Cause);
    }

    [Theory]
    [InlineData("supplies/banana", 400, "banana")]
    [InlineData("supplies?pod=banana", 400, "banana")]
    [InlineData("bills?lines=perhaps", 400, "perhaps")]
    [InlineData("prices/2026-13", 400, "'2026-13' is not a month")]
    [InlineData($"supplies/{NoSupply}/months/0001-01", 400, "is not a month")]
    [InlineData("rates?on=tomorrow", 400, "'tomorrow' is not a day")]
    [InlineData("prices?after=a%00b", 400, "NUL")]
    [InlineData($"supplies/{NoSupply}/preview", 404, NoSupply)]
    [InlineData("bills/2026-99999999999", 404, "no bill")]
    [InlineData("files/abc", 404, "no file abc")]
    [InlineData("files/not-an-id/original", 404, "no file")]
    [InlineData("rates/proposals/abc/impact", 404, "abc")]
    [InlineData("nothing", 404, "NotFound")]
    public async Task A_bad_address_is_refused_with_its_cause(string path, int status, string cause)
    {
        var answer = await Client.Get(path);

        Assert.Equal(status, (int)answer.Status);
        Assert.Contains(cause, answer.Cause);
    }

    [Fact]
    public async Task A_body_that_is_not_JSON_is_a_415_and_a_wrong_method_a_405()
    {
        Assert.Equal(
            HttpStatusCode.UnsupportedMediaType,
            (await Client.Send("POST", "supplies", new StringContent("pod,customer"))).Status
        );
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await Client.Send("DELETE", "bills/2026-000001")).Status);
    }

    [Fact]
    public async Task A_readable_request_that_is_not_allowed_is_a_422_and_changes_nothing()
    {
        var id = await Start(null);

        await Assert.AllAsync(
            [
                ("end", """{"last_day": "2000-01-01"}"""),
                ("end", """{"last_day": "9999-12-31"}"""),
                ("changes", """{"from": "9999-12-31", "kw": 6}"""),
                ("changes", $$"""{"from": "{{id.Start.Iso()}}", "kw": 79228162514264337593543950335}"""),
                ("changes", $$"""{"from": "{{id.Start.Iso()}}", "bonus": "1-2", "bonus_to": "9999-12-31"}"""),
            ],
            async request =>
                Assert.Equal(
                    HttpStatusCode.UnprocessableEntity,
                    (await Client.Post($"supplies/{id}/{request.Item1}", request.Item2)).Status
                )
        );
        Assert.Equal(1, (await Api.Get($"supplies/{id}")).Number("revision"));
    }
}
