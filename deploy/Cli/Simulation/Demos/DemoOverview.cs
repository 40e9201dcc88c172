using System.Text.Json.Nodes;
using Billing.Cli.Api;

namespace Billing.Cli.Simulation.Demos;

/// <summary>What the demo holds, as the API tells it.</summary>
internal static class DemoOverview
{
    /// <summary>How many of each kind wait for a person.</summary>
    public static async Task<List<WorkCount>> CountWorkList(ApiClient api, LocalDate today) =>
        [
            new("bills held for review", await Count(api, "holds", hold => hold["draft"] is not null)),
            new("bills that wait for an input", await Count(api, "holds", hold => hold["draft"] is null)),
            new("files with refused rows", await Count(api, "files", file => file.GetItems("problems").Count > 0)),
            new("rejected e-invoices", await Count(api, "e-invoices?state=rejected")),
            new("returned debits", await Count(api, "debts", HasReturnedDebit)),
            new("overdue bills", await Count(api, $"debts?due_by={today.PlusDays(-1).Iso()}")),
            new("unmatched payments", await Count(api, "payments?unmatched=true")),
            new("refunds to pay", await Count(api, "refunds?paid=false")),
            new("proposals of rates, made up", await Count(api, "rates/proposals?pending=true")),
            new("plan years that need a person", await Count(api, "plans?attention=true")),
            new("notices of new terms due", await Count(api, "notices/due")),
        ];

    public static async Task Write(ApiClient api, LocalDate today, TextWriter output)
    {
        var bills = await api.ListAll("runs").Select(run => run.GetInt("issued")).SumAsync();
        var supplies = await Count(api, "supplies");
        output.WriteLine($"{supplies} supplies and {bills} bills. On the work list:");
        foreach (var work in await CountWorkList(api, today))
        {
            output.WriteLine($"{work.Count, 4}  {work.Kind}");
        }
    }

    private static bool HasReturnedDebit(JsonNode debt) =>
        debt.GetItems("attempts").Exists(attempt => attempt.GetFlag("returned"));

    private static ValueTask<int> Count(ApiClient api, string list) => api.ListAll(list).CountAsync();

    private static ValueTask<int> Count(ApiClient api, string list, Func<JsonNode, bool> counts) =>
        api.ListAll(list).CountAsync(counts);

    internal sealed record WorkCount(string Kind, int Count);
}
