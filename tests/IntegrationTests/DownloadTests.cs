using System.Collections.Concurrent;
using Billing.IndexIngestion.Downloads;
using Billing.Inputs;
using Billing.Platform.Hosting;
using Microsoft.AspNetCore.Http;

namespace Billing.IntegrationTests;

/// <summary>Every request goes to a server that the test starts on 127.0.0.1.</summary>
public sealed class DownloadTests(SharedSystem shared) : StackTest(shared)
{
    [Fact]
    public async Task Nothing_is_scheduled_by_default_not_even_with_addresses()
    {
        await using var server = await LocalServer.Start(MadeUpHosts.Answer);
        await using var unset = new Downloader(Stack, []);
        await using var addressed = new Downloader(Stack, MadeUpHosts.Settings(server));

        Assert.Empty(unset.Scheduled.Concat(addressed.Scheduled));
        Assert.Contains(
            "Enabled needs",
            Assert.Throws<SettingException>(() => new Downloader(Stack, new() { ["Enabled"] = "true" })).Message
        );
    }

    [Fact]
    public async Task An_address_that_holds_a_password_is_refused_without_being_quoted()
    {
        await using var server = await LocalServer.Start(MadeUpHosts.Answer);

        var refusal = Assert.Throws<SettingException>(() =>
            Enabled(server, ("GmeAddress", server.Address.Replace("//", "//office:secret@")))
        );

        Assert.Contains("GmeAddress must", refusal.Message);
        Assert.DoesNotContain("secret", refusal.Message);
    }

    [Fact]
    public async Task Prices_arrive_after_failures_free_a_held_bill_and_are_caught_up_after_a_stop()
    {
        var failures = new ConcurrentQueue<int>([503, 429, 500]);
        await using var server = await LocalServer.Start(request =>
            failures.TryDequeue(out var status) ? Results.StatusCode(status) : MadeUpHosts.Answer(request)
        );
        var id = await Start(100, MadeUp.Indexed);
        await Import(MadeUp.ByHour("Data,Ora,PUN", new DayRange(Day(2, 3), Day(2, 4)), _ => 77));
        Assert.Empty(await RunOn(2, 10, id));

        await using (var downloader = Enabled(server))
        {
            await downloader.Round<GmeDownload>();
            Assert.Equal([DayRange.Of(January), new(Day(2, 1), Day(2, 2)), new(Day(2, 5), Day(2, 10))], Asked(server));
            await downloader.Round<GmeDownload>();
            Assert.Empty(server.Requests);
        }

        await Api.Settle();
        Assert.Equal(MadeUp.TotalOf100Kwh, Assert.Single(await RunOn(2, 10, id, "held")).Number("total"));

        MoveTo(3, 31);
        await using var restarted = Enabled(server);
        await restarted.Round<GmeDownload>();
        Assert.Equal([new(Day(2, 11), Day(3, 1).PlusDays(-1)), new(Day(3, 1), Day(3, 31))], Asked(server));
        Assert.Equal(
            0.1m,
            (await Api.ListAll("prices").SingleAsync(month => month.Text("month") == $"{January.Year}-03", Cancel))
                .Field("means")
                .Field("value")
                .Number("f0")
        );
    }

    [Fact]
    public async Task Each_quarters_latest_parameters_become_one_proposal_however_often_they_are_fetched()
    {
        var year = January.Year;
        await using var server = await LocalServer.Start(request =>
            request.Path.EndsWith("0402.csv", StringComparison.Ordinal)
                ? Results.NotFound()
                : MadeUpHosts.Answer(request)
        );
        await using var downloader = Enabled(server);

        foreach (var day in new[] { 2, 3, 3 })
        {
            MoveTo(4, day);
            await downloader.Round<PortaleOfferteDownload>();
        }

        Assert.Equal(
            new[] { "0331", "0402", "0401", "0403" }.Select(day =>
                $"/parametriML/{year}_{day[1]}/PO_Parametri_Mercato_Libero_E_{year}{day}.csv"
            ),
            server.Requests.Select(request => request.Path)
        );
        var proposals = await Api.ListAll("rates/proposals")
            .Where(proposal => proposal.Text("file_name").Contains($"_E_{year}"))
            .ToListAsync(Cancel);
        Assert.Equal(2, proposals.Count);
        Assert.All(proposals, proposal =>
            Assert.Equal(
                ("pending", 0.05m),
                (proposal.Text("status"), Assert.Single(proposal.Items("changes")).Number("after"))
            )
        );
    }

    [Fact]
    public async Task A_host_that_never_answers_is_timed_out_and_tried_again()
    {
        await using var server = await LocalServer.Start(_ => new Silence());
        await using var downloader = Enabled(server, ("Retries", "1"));

        var round = downloader.Round<PortaleOfferteDownload>();
        foreach (var tries in new[] { 1, 2 })
        {
            await Until(() => server.Requests.Count == tries);
            downloader.TimeOut();
        }

        await round;
        Assert.Contains("did not answer in time", Assert.Single(downloader.Log));
    }

    [Fact]
    public async Task A_host_that_keeps_failing_is_left_alone_until_the_break_is_over()
    {
        var down = true;
        await using var server = await LocalServer.Start(request =>
            down ? Results.StatusCode(503) : MadeUpHosts.Answer(request)
        );
        await using var downloader = Enabled(server);
        MoveTo(2, 1);
        await downloader.Round<GmeDownload>();
        await downloader.Round<GmeDownload>();

        down = false;
        await downloader.Round<GmeDownload>();
        Assert.Contains("left alone", downloader.Log[^1]);
        Assert.Equal(RemoteHostClient.FailuresThatBreak, server.Requests.Count);

        downloader.Skipped = TimeSpan.FromHours(3);
        await downloader.Round<GmeDownload>();
        Assert.Equal(HttpStatusCode.OK, (await Client.Get($"prices/{January.Iso()}")).Status);
    }

    [Fact]
    public async Task A_refused_sign_in_is_tried_once_and_no_credential_is_logged()
    {
        await using var server = await LocalServer.Start(MadeUpHosts.Answer);
        await using var downloader = Enabled(server, ("GmePassword", "mistyped"));
        MoveTo(2, 1);

        await downloader.Round<GmeDownload>();

        Assert.Single(server.Requests);
        Assert.Contains("refused the sign-in", Assert.Single(downloader.Log));
        Assert.DoesNotContain("mistyped", downloader.Log[0]);
    }

    [Fact]
    public async Task A_garbage_answer_is_logged_in_our_own_words_and_gives_no_price_and_no_rate()
    {
        var (answer, january) = (Results.Empty, MadeUpHosts.ZonalPrices(DayRange.Of(January)));
        var otherKind = System.Text.Encoding.UTF8.GetString(MadeUp.MonthlyPun(January, 0.1m).Content);
        (IResult Answer, string Cause)[] garbage =
        [
            (Results.Text($"<html>{MadeUpHosts.Token} {MadeUpHosts.Password}</html>"), "not what GME's API gives"),
            (Results.Json(new { ContentResponse = "not base64!" }), "not what GME's API gives"),
            (Results.Json(new { ContentResponse = "", ResultRequest = MadeUpHosts.Token }), "gave no prices"),
            (Results.Json(new { ContentResponse = new byte[100] }), "not that kind of file"),
            (MadeUpHosts.Zipped(otherKind), "not that kind of file"),
            (MadeUpHosts.Zipped(january[..500]), "has problems"),
            (Results.Text(otherKind), "not what GME's API gives"),
            (Results.Redirect("/elsewhere", preserveMethod: true), "answered 307"),
            (Results.Stream(body => body.WriteAsync(new byte[Limits.FileBytes + 1]).AsTask()), "larger than 32 MB"),
        ];
        await using var server = await LocalServer.Start(request =>
            request.Path.EndsWith("Auth", StringComparison.Ordinal) ? MadeUpHosts.Answer(request) : answer
        );
        await using var downloader = Enabled(server);
        MoveTo(2, 1);

        foreach (var each in garbage)
        {
            answer = each.Answer;
            downloader.Log.Clear();
            await downloader.Round<GmeDownload>();
            await downloader.Round<PortaleOfferteDownload>();
            Assert.Contains(each.Cause, downloader.Log[0]);
            Assert.Contains("portale-offerte failed", downloader.Log[^1]);
            Assert.All(downloader.Log, line => Assert.DoesNotContain("made-up", line));
        }

        Assert.Equal(HttpStatusCode.NotFound, (await Client.Get($"prices/{January.Iso()}")).Status);
        Assert.DoesNotContain(await Api.ListAll("rates/proposals").ToListAsync(Cancel), proposal =>
            proposal.Text("received_on") == Day(2, 1).Iso()
        );
    }

    /// <summary>The days that GME was asked for since the last look.</summary>
    private static List<DayRange> Asked(LocalServer server)
    {
        List<DayRange> asked =
        [
            .. server
                .Requests.Where(request => request.Path.EndsWith("RequestData", StringComparison.Ordinal))
                .Select(MadeUpHosts.DaysAsked),
        ];
        server.Requests.Clear();
        return asked;
    }

    private Downloader Enabled(LocalServer server, params (string Key, string Value)[] more)
    {
        var settings = MadeUpHosts.Settings(server);
        Array.ForEach([("Enabled", "true"), .. more], setting => settings[setting.Item1] = setting.Item2);
        return new Downloader(Stack, settings);
    }

    private sealed class Silence : IResult
    {
        public Task ExecuteAsync(HttpContext httpContext) => Task.Delay(Timeout.Infinite, httpContext.RequestAborted);
    }
}
