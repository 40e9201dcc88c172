using System.Text.Json.Nodes;
using Billing.Cli.Api;

namespace Billing.Cli.Simulation.Demos;

/// <summary>What the demo holds, as the API tells it.</summary>
internal static class DemoOverview
{
    /// <summary>How many of each kind wait for a person.</summary>
    public static async Task<List<(string Kind, int Count)>> CountWorkList(ApiClient api, LocalDate today) =>
        [
            ("bills held for review", await Count(api, "holds", hold => hold["draft"] is not null)),
            ("bills that wait for an input", await Count(api, "holds", hold => hold["draft"] is null)),
            ("files with refused rows", await Count(api, "files", file => file["problems"]!.AsArray().Count > 0)),
            ("rejected e-invoices", await Count(api, "e-invoices?state=rejected")),
            (
                "returned debits",
                await Count(api, "debts", debt =>
                    debt["attempts"]!.AsArray().Any(attempt => (bool)attempt!["returned"]!)
                )
            ),
            ("overdue bills", await Count(api, $"debts?due_by={today.PlusDays(-1).Iso()}")),
            ("unmatched payments", await Count(api, "payments?unmatched=true")),
            ("refunds to pay", await Count(api, "refunds?paid=false")),
            ("proposals of rates, made up", await Count(api, "rates/proposals?pending=true")),
            ("plan years that need a person", await Count(api, "plans?attention=true")),
            ("notices of new terms due", await Count(api, "notices/due")),
        ];

    public static async Task Write(ApiClient api, LocalDate today, TextWriter output)
    {
        var bills = await api.ListAll("runs").AggregateAsync(0, (sum, run) => sum + (int)run["issued"]!);
        output.WriteLine($"{await Count(api, "supplies")} supplies and {bills} bills. On the work list:");
        (await CountWorkList(api, today)).ForEach(work => output.WriteLine($"{work.Count, 4}  {work.Kind}"));
    }

    private static async Task<int> Count(ApiClient api, string list, Func<JsonNode, bool>? counts = null) =>
        await api.ListAll(list).CountAsync(counts ?? (_ => true));
}
