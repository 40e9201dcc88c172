using System.Reflection;
using System.Text.Json.Nodes;
using Billing.Gateway.Console;
using Billing.Gateway.Console.Forms;
using Billing.Platform.Api;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using ConsoleClient = Billing.Gateway.Console.Api.ConsoleApiClient;

namespace Billing.UnitTests.Pins;

/// <summary>
/// The console has its own copies of the API's records, which no compiler compares with the services'.
/// </summary>
public sealed class ConsoleFitTests
{
    /// <summary>Where the document says less than the API does.</summary>
    private static readonly string[] GapsInTheDocument =
    [
        // It is the stored event, with which a test below compares the copy.
        "GET /api/prices/{month} $.events[].event is undescribed, and is read as object",
        // It is computed, and never null.
        "GET /api/e-invoices $.items[].state may be left out",
    ];

    private readonly ApiFit _api = new(ApiDocumentPin.Pinned());

    [Fact]
    public async Task Each_field_that_the_console_reads_is_in_the_answer()
    {
        await using var backend = await ConsoleBackend.Start();
        List<string> routes = [];
        List<string> misfits = [];
        var readers = typeof(ConsoleClient)
            .GetMethods(BindingFlags.Public | BindingFlags.Instance)
            .Where(method => method.ReturnType.IsSubclassOf(typeof(Task)));
        foreach (var reader in readers)
        {
            object?[] arguments = [.. reader.GetParameters().Select(parameter => MadeUp(parameter.ParameterType))];
            var calls = await backend.CallsOf(services =>
                (Task)reader.Invoke(services.GetRequiredService<ConsoleClient>(), arguments)!
            );
            foreach (var call in calls)
            {
                var (route, operation) = _api.Find(call.Method, call.Path);
                var parameters = operation["parameters"]?.AsArray().Select(parameter => $"{parameter!["name"]}") ?? [];
                routes.Add($"{route} {string.Join(' ', call.Query.Order(StringComparer.Ordinal))}".TrimEnd());
                misfits.AddRange(call.Query.Except(parameters).Select(name => $"{route} takes no {name}"));
                misfits.AddRange(
                    _api.MisfitsInReading(
                        AnswerOf(reader),
                        ApiFit.SchemaOf(operation["responses"]!["200"]),
                        $"{route} $"
                    )
                );
            }
        }

        new Pin("console-reads.txt").AssertSame(routes);
        AssertNone([.. misfits.Except(GapsInTheDocument)]);
    }

    [Fact]
    public void Each_field_that_the_console_reads_of_a_months_prices_is_in_the_stored_event()
    {
        var stored = new Pin("stored-shapes.txt").Text.Split('\n');
        var read = new JsonShape(BillingJson.Options).Places(typeof(Gateway.Console.Api.PricesReceived));

        AssertNone([.. read.Select(place => $"index_ingestion event prices_received {place}").Except(stored)]);
    }

    [Fact]
    public async Task Each_field_that_a_form_sends_is_in_the_request()
    {
        await using var backend = await ConsoleBackend.Start();
        List<string> routes = [];
        List<string> misfits = [];
        foreach (var form in FormsForTheApi())
        {
            // As many times as it takes to send every choice of every list.
            foreach (var turn in Enumerable.Range(0, form.Fields.Select(field => field.Choices.Count).Append(1).Max()))
            {
                var calls = await backend.CallsOf(services => Submit(form, turn, services.GetRequiredService<Visit>()));
                var firstPost = calls.Find(call => call.Method == "POST");
                foreach (var call in calls.Where(call => call.Method == "POST"))
                {
                    var (route, operation) = _api.Find(call.Method, call.Path);
                    var schema = ApiFit.SchemaOf(operation["requestBody"]) ?? new JsonObject { ["type"] = "object" };
                    routes.Add($"{form.Name} {route}");
                    if (form.CanBeTried() && !DryRunRouteTests.CanBeTried(operation) && call == firstPost)
                    {
                        misfits.Add($"{form.Name} offers to try {route}, which cannot be tried");
                    }

                    misfits.AddRange(_api.MisfitsInSending(call.Body, schema, $"{form.Name} {route} $"));
                }
            }
        }

        new Pin("console-sends.txt").AssertSame(routes);
        AssertNone(misfits);
    }

    [Fact]
    public async Task A_form_that_is_only_tried_sends_the_API_no_real_request()
    {
        await using var backend = await ConsoleBackend.Start();

        foreach (var form in FormRoutes.All.Where(form => form.CanBeTried()))
        {
            var calls = await backend.CallsOf(services =>
            {
                var visit = services.GetRequiredService<Visit>();
                visit.Http.Request.QueryString += new QueryString("?dry_run=true");
                return Submit(form, turn: 0, visit);
            });

            AssertNone([.. calls.Where(call => call.Method == "POST").Select(call => $"{form.Name} {call.Path}")]);
        }
    }

    [Fact]
    public void A_copy_that_does_not_fit_is_found()
    {
        var answer = ApiFit.SchemaOf(_api.Find("GET", "/api/bills/1").Operation["responses"]!["200"]);

        Assert.Equal(
            ["$.due_on is not in the answer", "$.total is number, and is read as integer", "$.cushion may be left out"],
            _api.MisfitsInReading(typeof(WrongBill), answer, "$")
        );
    }

    [Fact]
    public void A_request_that_does_not_fit_is_found()
    {
        var request = ApiFit.SchemaOf(_api.Find("POST", "/api/supplies/1/items").Operation["requestBody"]);

        Assert.Equal(
            [
                "$.reason is not sent",
                "$.kind cannot be gift",
                "$.amount is number, and is sent as true",
                "$.why is not in the request",
            ],
            _api.MisfitsInSending(JsonNode.Parse("""{"kind":"gift","amount":true,"why":""}"""), request, "$")
        );
    }

    private static void AssertNone(List<string> misfits) =>
        Assert.True(misfits.Count == 0, string.Join('\n', misfits.Distinct()));

    /// <summary>The forms for signing in and for administrators call the gateway's own code, and not the API.</summary>
    private static IEnumerable<ActionForm> FormsForTheApi() =>
        [
            .. ArrangementForms.All,
            .. BillForms.All,
            .. CompanyForms.All,
            .. ContractForms.All,
            .. CorrectionForms.All,
            .. CustomerForms.All,
            .. HolderForms.All,
            .. HandoverForms.All,
            .. HourlyNoticeForms.All,
            .. InputForms.All,
            .. MeterForms.All,
            .. MoneyForms.All,
            .. MovementForms.All,
            .. DebitForms.All,
            .. MandateForms.All,
            .. RefundForms.All,
            .. NoticeForms.All,
            .. OfferForms.All,
            .. OneOffForms.All,
            .. PlanForms.All,
            .. StatementForms.All,
        ];

    private static Task<Outcome> Submit(ActionForm form, int turn, Visit visit)
    {
        var filled = new FilledForm(form, name => Typed(form.Fields.Single(field => field.Name == name), turn));
        var body = filled.Read(visit.Language);
        Assert.False(filled.HasMistakes, $"The form {form.Name} was filled in wrongly.");
        return form.Send(new Submission(visit, body, filled.IdempotencyKey));
    }

    private static string Typed(Field field, int turn) =>
        field.Kind switch
        {
            FieldKind.Choice or FieldKind.YesOrNo => field.Choices[turn % field.Choices.Count],
            FieldKind.Number => "4.5",
            FieldKind.Whole => "4",
            FieldKind.Day => "2026-01-01",
            FieldKind.Pod => $"{Example.Pod}",
            FieldKind.Tick => "true",
            _ => "text",
        };

    /// <summary>A method that gives a whole list has read it by pages.</summary>
    private static Type AnswerOf(MethodInfo reader)
    {
        var result = reader.ReturnType.GenericTypeArguments[0];
        var isWholeList = result.IsAssignableTo(typeof(System.Collections.IEnumerable));
        return isWholeList ? typeof(Page<>).MakeGenericType(result.GenericTypeArguments) : result;
    }

    private static object? MadeUp(Type type) =>
        type.Name switch
        {
            nameof(String) => "x",
            nameof(SupplyId) => Example.Supply().Id,
            nameof(PageRequest) => new PageRequest(1, null),
            _ => Activator.CreateInstance(type),
        };

    private sealed record WrongBill(LocalDate Issued, LocalDate DueOn, int Total, decimal Cushion);
}
