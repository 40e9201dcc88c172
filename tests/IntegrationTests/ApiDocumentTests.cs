using Billing.UnitTests.Support;
using Microsoft.OpenApi;

namespace Billing.IntegrationTests;

/// <summary>
/// These take their routes from the OpenAPI document, so a new route is covered as soon as it exists.
/// </summary>
public sealed class ApiDocumentTests(SharedSystem shared) : StackTest(shared)
{
    /// <summary>These stay empty until something goes wrong. The tests that cause each trouble read its list.</summary>
    private static readonly string[] ListsOfTroubles =
    [
        "/api/arrangements",
        "/api/arrears/proposals",
        "/api/arrears/requests-in-doubt",
        "/api/arrears/unreceived-notices",
        "/api/customers/duplicates",
        "/api/customers/supplies-in-doubt",
        "/api/debts/voided",
        "/api/debits/stalled",
        "/api/failures",
        "/api/failing-workers",
        "/api/indemnities",
        "/api/notices/hourly",
        "/api/readings/questions",
    ];

    [Theory]
    [InlineData(null)]
    [InlineData("wrong")]
    public async Task Only_health_answers_without_the_right_key(string? key)
    {
        using var stranger = new Client(Stack.Running.Address, key);
        List<(string Method, string Path)> routes =
        [
            .. (await Routes()).Select(route => (route.Method, route.Path)).Where(route => route.Path != "/health"),
        ];
        routes.AddRange([
            ("GET", "/api/openapi.json"),
            ("GET", "/api/nothing/here"),
            ("DELETE", "/API/bills"),
            ("GET", "/api"),
            ("GET", "/metrics"),
        ]);

        Assert.Contains(("POST", "/api/runs"), routes);
        await Assert.AllAsync(routes, async route =>
            Assert.Equal(HttpStatusCode.Unauthorized, (await stranger.Send(route.Method, route.Path)).Status)
        );
        Assert.True((await stranger.Get("/health")).OrThrow().Flag("healthy"));
    }

    [Fact]
    public async Task A_service_refuses_whoever_lacks_the_gateways_key_even_with_the_API_key()
    {
        await Assert.AllAsync(
            Stack.Running.Services.Values.SelectMany(
                _ => new[] { null, Stack.Running.ApiKey },
                (address, key) => (address, key)
            ),
            async call =>
            {
                using var direct = new Client(call.address, call.key);
                Assert.Equal(HttpStatusCode.Unauthorized, (await direct.Get("/internal/status")).Status);
                Assert.Equal(HttpStatusCode.Unauthorized, (await direct.Get("bills")).Status);
            }
        );
        Assert.Equal(HttpStatusCode.NotFound, (await Client.Get("/internal/status")).Status);
    }

    [Fact]
    public async Task The_document_is_valid_OpenAPI_and_every_reference_resolves()
    {
        var document = await Api.Get("openapi.json");

        Assert.Empty(OpenApiDocument.Parse(document.ToJsonString(), "json").Diagnostic!.Errors);
        Assert.NotEmpty(document.Everywhere("$ref"));
        Assert.All(document.Everywhere("$ref"), reference =>
            Assert.NotNull(
                reference
                    .ToString()
                    .Split('/')
                    .Skip(1)
                    .Aggregate<string, JsonNode?>(document, (node, step) => node?[step])
            )
        );
    }

    [Fact]
    public async Task Ids_and_dates_are_described_as_strings_and_no_field_is_left_without_a_type()
    {
        var document = await Api.Get("openapi.json");
        var fields = document.Everywhere("properties").SelectMany(fields => fields.AsObject()).ToList();
        var bill = document.Field("components").Field("schemas").Field("Bill").Field("properties");

        Assert.All(["supply", "issued", "due_date"], name => Assert.Equal("string", bill.Field(name).Text("type")));
        Assert.All(
            (await Routes())
                .SelectMany(route => route.Operation["parameters"]?.AsArray() ?? [])
                .Where(each => each!.Text("name") is "id" or "pod" or "month"),
            parameter => Assert.Equal("string", parameter!.Field("schema").Text("type"))
        );
        Assert.Empty(
            fields
                .Where(field => field.Key != "event" && !IsTyped(field.Value))
                .Select(field => $"{field.Value!.GetPath()}")
        );

        static bool IsTyped(JsonNode? schema) =>
            schema is JsonObject keys
            && (keys["type"] ?? keys["$ref"] ?? keys["oneOf"]) is { } type
            && (!type.ToString().Contains("array") || IsTyped(keys["items"]));
    }

    [Fact]
    public async Task Schemas_of_one_name_from_two_services_do_not_clash()
    {
        var joined = (await Api.Get("openapi.json")).Field("components").Field("schemas");
        var key = (
            await File.ReadAllTextAsync(Path.Combine(Stack.DataFolder, "secrets", "service-key"), Cancel)
        ).Trim();

        await Assert.AllAsync(Stack.Running.Services.Values, async address =>
        {
            using var service = new Client(address, key);
            var own = (await service.Get("/internal/openapi.json"))
                .OrThrow()
                .Field("components")
                .Field("schemas")
                .AsObject();
            Assert.All(own, schema =>
                Assert.True(
                    JsonNode.DeepEquals(schema.Value, joined[schema.Key]),
                    $"{schema.Value} was replaced by {joined[schema.Key]}"
                )
            );
        });
    }

    [Fact]
    public async Task Every_GET_route_answers_through_the_gateway_and_every_list_pages()
    {
        var (id, proposal) = await FillEveryList();
        await FailAMessageIn("rating", "supplies");
        var ids = new Dictionary<string, object>
        {
            ["files"] = proposal,
            ["rates"] = proposal,
            ["offers"] = MadeUp.Fixed,
            ["supplies"] = id,
            ["runs"] = (await Api.RunBilling("held")).Text("id"),
        };
        ids["customers"] = (await Api.Get($"supplies/{id}")).Field("customer").Text("id");
        ids["quotes"] = (await Api.Get("quotes")).Items()[0].Text("id");
        ids["trials"] = (
            await Post("trials", new { Yaml = System.Text.Encoding.UTF8.GetString(MadeUp.Offers[0].Content) })
        ).Text("id");
        foreach (var list in new[] { "documents", "print-batches", "movements", "bank-statements" })
        {
            ids[list] = (await Api.Get(list)).Items()[0].Text("id");
        }

        // An earlier test's file may be withdrawn.
        foreach (var list in new[] { "debits", "transfers" })
        {
            ids[list] = (await Api.Get($"{list}?newest=true")).Items()[0].Text("id");
        }

        await Post("company", new { Logo = MadeUp.Logo });
        await Post("company", new { Website = "example.com" });
        await Post("company/numbering", new { Series = "X", Reason = "a slip" });
        await Post("company/numbering", new { Series = "", Reason = "put right" });
        await Shared.Bounces.Deliver(MadeUpMail.Plain("a question"), MadeUpMail.Plain("another question"));
        ids["mailbox"] = (await Api.Get("mailbox")).Items()[0].Text("id");
        await Post("runs/preview", new { });
        await Post("keys", new { Name = "a-second-key", Role = "viewer" });
        await Task.WhenAll(Visitor.NewUser(Api, "viewer"), Visitor.NewUser(Api, "viewer"));
        var number = (await BillsOf(id))[0].Text("number");
        await Until(async () =>
            (await Api.Get("documents?next=make")).Items().Count
                + (await Api.Get("documents?next=mail")).Items().Count
                + (await Api.Get("e-invoices?state=waiting")).Items().Count
            == 0
        );

        await Assert.AllAsync((await Routes()).Where(route => route.Method == "GET"), async route =>
        {
            var path = route
                .Path.Replace("{pod}", $"{id.Pod}")
                .Replace("{month}", January.Iso())
                .Replace("{number}", number)
                .Replace("{book}", "vat")
                .Replace("{customer}", "TSTAAB50A01H501E");
            path = path.Contains("{id}") ? path.Replace("{id}", $"{ids[path.Split('/')[2]]}") : path;
            var answer = await Client.Get(path);
            Assert.Equal(HttpStatusCode.OK, answer.Status);
            if (
                answer.Body is JsonObject body
                && body.ContainsKey("items")
                && body.All(field => field.Key is "items" or "next")
            )
            {
                await AssertBadPagesAreRefused(path);
                if (!ListsOfTroubles.Contains(path))
                {
                    await AssertPages(path);
                }
            }
        });
        await Post(
            "company",
            new
            {
                Logo = "",
                Website = "",
                Reason = "later tests expect neither",
            }
        );
    }

    private async Task AssertPages(string path)
    {
        var whole = await Api.ListAll(path).Select(item => item.ToJsonString()).ToListAsync(Cancel);
        var size = Math.Max(1, whole.Count / 4);

        Assert.True(whole.Count > 1, "There is too little to page through.");
        Assert.Equal(size, (await Api.Get($"{path}?limit={size}")).Items().Count);
        Assert.Equal(whole, await Api.ListAll(path, size).Select(item => item.ToJsonString()).ToListAsync(Cancel));
    }

    private async Task AssertBadPagesAreRefused(string path)
    {
        await Assert.AllAsync(["0", "1001", "many"], async limit =>
        {
            var refusal = await Client.Get($"{path}?limit={limit}");
            Assert.Equal(HttpStatusCode.BadRequest, refusal.Status);
            Assert.Contains("limit", refusal.Cause, StringComparison.OrdinalIgnoreCase);
        });
        await Assert.AllAsync(["%00", "'%20%3F", "%F0%9F%92%A1"], async after =>
            Assert.Contains(
                (await Client.Get($"{path}?after={after}")).Status,
                new[] { HttpStatusCode.OK, HttpStatusCode.BadRequest }
            )
        );
    }

    /// <summary>
    /// One supply is billed, debited and pays twice, two wait for February's price, two pay an instalment that is far
    /// too low and near their renewal, and two leave in credit.
    /// </summary>
    private async Task<(SupplyId Id, string Proposal)> FillEveryList()
    {
        var id = await StartAs(order =>
            order with
            {
                Payment = Payment.DirectDebit,
                Iban = MadeUpBank.Iban,
                Delivery = Delivery.Paper,
            }
        );
        await StartAs(order =>
            order with
            {
                Offer = MadeUp.Indexed,
                Payment = Payment.DirectDebit,
                Iban = MadeUpBank.Iban,
            }
        );
        await StartAs(order => order with { Offer = MadeUp.Indexed, TaxCode = null, VatNumber = "98000011001" });
        await Import(
            MadeUp.Offer(
                "made-up-plan",
                "bands: single, price: 0.10",
                "plan: { kind: conguaglio, tiers: [{ up_to_kwh: 4000, resident: 1, non_resident: 1 }], parts: 6 }\nterms: { months: 4 }\n"
            )
        );
        await Import(
            MadeUp.Supplies(
                new[] { NewSupply(), NewSupply() }.Select(each =>
                    MadeUp.Supply(each, "made-up-plan", option: "instalment")
                )
            )
        );
        foreach (var kwh in new[] { 1000, 2000 })
        {
            await Post(
                "quotes",
                new
                {
                    Offer = MadeUp.Fixed,
                    AnnualKwh = kwh,
                    Kw = 3,
                    Use = "resident",
                }
            );
        }

        SupplyId[] leavers = [await Start(100), await Start(100)];
        foreach (var leaving in leavers)
        {
            await Post($"supplies/{leaving}/customer", new { MadeUpBank.Iban });
            await Post(
                $"supplies/{leaving}/items",
                new
                {
                    Kind = "credit",
                    Amount = 100,
                    Reason = "goodwill",
                    Taxable = false,
                }
            );
            await Post($"supplies/{leaving}/end", new { LastDay = Day(1, 31) });
        }

        await Import(MadeUp.MonthlyPun(January, 0.10m));
        foreach (var month in new[] { 2, 3 })
        {
            var bill = Assert.Single(await RunOn(month, 10, id));
            await Client.Get($"bills/{bill["number"]}/pdf");
            await Post("print-batches", new { });
            await Post("debits", new { DueBy = Day(12, 31) });
            await Pay(bill, 1);
            await Import(MadeUpBank.Statement("wages", MadeUpBank.Transfer(Day(month, 10), 9, "W", "wages", "DBIT")));
            await Import(MadeUpBank.Mt940($"made-up-{id}", Day(month, 10), opening: 5, closing: 5));
            await Post(
                "bank-tables",
                new
                {
                    Name = $"made-up {month}",
                    DateColumn = "when",
                    TextColumn = "why",
                    AmountColumn = "how much",
                }
            );
        }

        foreach (var leaving in leavers)
        {
            await Post("transfers", new { Refund = (await Api.Get($"refunds?supply={leaving}")).Items()[0]["id"] });
        }

        return (id, (await Import(MadeUp.Rates(DayRange.Of(January), ("ASOS,domestic,energy", 0.04m)))).Text("id"));
    }

    private async Task<List<(string Method, string Path, JsonNode Operation)>> Routes() =>
        [
            .. (await Api.Get("openapi.json"))
                .Field("paths")
                .AsObject()
                .SelectMany(
                    path => path.Value!.AsObject(),
                    (path, operation) => (operation.Key.ToUpperInvariant(), path.Key, operation.Value!)
                ),
        ];
}
