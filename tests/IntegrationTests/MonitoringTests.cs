using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Billing.IntegrationTests;

public sealed partial class MonitoringTests(SharedSystem shared) : StackTest(shared)
{
    [Fact]
    public async Task Prometheus_scrapes_every_process_and_has_data_for_every_panel_and_every_alert()
    {
        await using var prometheus = new Prometheus(Stack);
        var id = await StartAs(order => order with { Payment = Payment.DirectDebit, Iban = MadeUpBank.Iban });
        await Start(100, MadeUp.Indexed);
        await Import(
            MadeUp.Offer(
                "made-up-watched",
                "bands: single, price: 0.10",
                "plan: { kind: conguaglio, tiers: [{ up_to_kwh: 4000, resident: 50, non_resident: 50 }], parts: 6 }\n"
            )
        );
        await Import(MadeUp.Supplies(MadeUp.Supply(NewSupply(), "made-up-watched", option: "instalment")));
        await prometheus.UntilReady();

        MoveTo(2, 13);
        await Until(async () => await prometheus.Query("billing_run_days_late") is ["3"]);
        var run = await Api.RunBilling("all");
        await Until(async () =>
            await prometheus.Query(
                $"billing_run_days_late == 0 and billing_run_progress == 1 and billing_run_bills == {run["issued"]} and billing_bills_held == {run["held"]}"
            )
                is [_]
        );

        // These are the figures of the whole stack, to which earlier tests may have added.
        string[] aboveZero =
        [
            "billing_months_waiting",
            "billing_sagas_open{plan='conguaglio', state='Running'}",
            "billing_debts_unpaid{stage='none'}",
            "billing_debits_open{state='due'}",
        ];
        await UntilAllAnswer(
            prometheus,
            [.. aboveZero.Select(gauge => $"{gauge} > 0"), "sum(up) == 6", "sum(billing_healthy) == 5"]
        );
        Assert.Single(await BillsOf(id));

        var targets = Directory
            .GetFiles(Path.Combine(AppContext.BaseDirectory, "dashboards"))
            .SelectMany(path => JsonNode.Parse(File.ReadAllText(path)).Everywhere("targets"))
            .SelectMany(each => each.AsArray())
            .ToLookup(
                target => target!.Text("refId") == "errors",
                target => Interval().Replace(target!.Text("expr"), "1m")
            );
        Assert.NotEmpty(targets[false]);
        await UntilAllAnswer(prometheus, [.. targets[false]]);
        await Task.WhenAll(targets[true].Select(prometheus.Query));

        // promtool tests the alerts on made-up series. This shows that the real ones have those names. No download runs
        // here, so none can fail.
        var alerts = (await prometheus.Get("rules"))
            .Everywhere("query")
            .SelectMany(query => Metric().Matches($"{query}"), (_, name) => name.Value)
            .ToHashSet();
        Assert.True(alerts.Remove("billing_downloads_failed_total"));
        await UntilAllAnswer(prometheus, [.. alerts]);
    }

    [Fact]
    public async Task Promtool_passes_the_tests_of_the_alerts_and_every_alert_has_one()
    {
        var tests = Directory.GetFiles(Prometheus.Rules, "*.test.yml");
        using var promtool = Process.Start(
            new ProcessStartInfo("promtool", ["test", "rules", .. tests])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var printed = await Task.WhenAll(
            promtool.StandardOutput.ReadToEndAsync(Cancel),
            promtool.StandardError.ReadToEndAsync(Cancel)
        );
        await promtool.WaitForExitAsync(Cancel);

        Assert.True(promtool.ExitCode == 0, string.Concat(printed));
        Assert.All(
            File.ReadLines(Path.Combine(Prometheus.Rules, "alerts.yml")).Where(line => line.Contains("- alert: ")),
            line =>
                Assert.Contains(
                    $"labels: '{{alertname=\"{line.Split(' ')[^1]}\"",
                    string.Concat(tests.Select(File.ReadAllText))
                )
        );
    }

    private static async Task UntilAllAnswer(Prometheus prometheus, List<string> queries)
    {
        foreach (var query in queries)
        {
            await Until(async () => (await prometheus.Query(query)).Exists(value => value != "NaN"), query);
        }
    }

    [GeneratedRegex(@"\$__(rate_interval|range)")]
    private static partial Regex Interval();

    [GeneratedRegex(@"\b(billing|http_server)_\w+")]
    private static partial Regex Metric();
}
