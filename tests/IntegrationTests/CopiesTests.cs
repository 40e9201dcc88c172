using Billing.Gateway.Routing;
using Billing.Stack;
using Billing.Stack.Data;
using Microsoft.AspNetCore.Http;

namespace Billing.IntegrationTests;

public sealed class CopiesTests
{
    [Fact]
    public async Task Requests_go_to_the_copies_in_turn_and_round_a_dead_one()
    {
        using var ports = new Ports();
        await using var one = await LocalServer.Start(_ => Results.Ok());
        await using var other = await LocalServer.Start(_ => Results.Ok());
        using var http = ClientOf($"http://127.0.0.1:{ports.ClaimAny()}", one.Address, other.Address);

        for (var n = 0; n < 6; n++)
        {
            using var answer = await http.PostAsync("/api/runs", new ByteArrayContent([(byte)n]), Cancel);
            answer.EnsureSuccessStatusCode();
        }

        Assert.Equal(
            [0, 1, 2, 3, 4, 5],
            one.Requests.Concat(other.Requests).Select(request => (int)request.Body.Single()).Order()
        );
        Assert.All([one, other], copy => Assert.NotEmpty(copy.Requests));
    }

    [Fact]
    public async Task When_a_copy_dies_with_a_request_only_a_look_up_goes_to_another()
    {
        await using var sound = await LocalServer.Start(_ => Results.Text("sound"));
        await using var dying = await LocalServer.Start(_ => new NoAnswer());
        using var changes = ClientOf(sound.Address, dying.Address);
        using var lookUps = ClientOf(sound.Address, dying.Address);

        await Assert.ThrowsAsync<HttpRequestException>(() =>
            changes.PostAsync("/change", new ByteArrayContent([1]), Cancel)
        );
        Assert.Equal("sound", await lookUps.GetStringAsync("/look-up", Cancel));

        Assert.Equal(["/change", "/look-up"], dying.Requests.Select(request => request.Path).Distinct());
        Assert.Equal("/look-up", Assert.Single(sound.Requests).Path);
    }

    [Fact]
    public async Task Each_copy_is_known_to_the_gateway_and_to_Prometheus_and_no_setting_turns_disorder_on()
    {
        using var scratch = new ScratchFolder();
        using var folder = new DataFolder(scratch.Path);
        using var ports = new Ports();
        var options = new StackOptions(scratch.Path)
        {
            Copies = 2,
            OwnServers = true,
            Settings = new Dictionary<string, string> { ["Disorder"] = "1" },
        };

        var plan = await StackPlan.Make(options, folder, ports, Cancel);

        var ratings = plan.Services.Where(app => app.Program == "Rating").Select(app => app.Address).ToList();
        var targets = JsonNode
            .Parse(await File.ReadAllTextAsync(folder.PathOf("prometheus-targets.json"), Cancel))!
            .AsArray()
            .Where(each => each!.Field("labels").Text("service") == "rating");
        Assert.Equal(
            [("rating", ratings[0].Authority), ("rating-2", ratings[1].Authority)],
            targets.Select(each => (each!.Field("labels").Text("instance"), each!.Texts("targets").Single()))
        );
        Assert.Equal(
            ratings,
            VariableOf(plan.Gateway, "BILLING_Services__Rating").Split(',').Select(address => new Uri(address))
        );
        Assert.All(plan.Services, app => Assert.Equal("", VariableOf(app, "BILLING_Disorder")));

        string VariableOf(App app, string name) => app.Prepare(folder.Log(app.Name), Cancel).Environment[name];
    }

    /// <summary>Its first request goes to the second address.</summary>
    private static HttpClient ClientOf(params string[] addresses) =>
        new(
            new ServiceCopyBalancer(
                [.. addresses.Select(address => new Uri(address))],
                new SocketsHttpHandler { UseProxy = false }
            )
        )
        {
            BaseAddress = new Uri(addresses[0]),
        };

    private sealed class NoAnswer : IResult
    {
        public Task ExecuteAsync(HttpContext httpContext)
        {
            httpContext.Abort();
            return Task.CompletedTask;
        }
    }
}
