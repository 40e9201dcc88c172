using Billing.Cli.Api;
using Billing.Cli.Commands;

namespace Billing.IntegrationTests.Support;

internal static class Audit
{
    /// <returns>What <c>billing verify</c> prints.</returns>
    public static async Task<string> Of(ApiClient api, int status)
    {
        var output = new StringWriter();
        Assert.True(await VerifyCommand.Run(api, output) == status, $"{output}");
        return $"{output}";
    }

    /// <summary>Nothing is found, nothing is left unjudged, and every check has had something to check.</summary>
    public static async Task AssertClean(ApiClient api)
    {
        await api.Settle();
        var output = await Of(api, status: 0);
        Assert.DoesNotContain("Not judged", output);
        Assert.All(
            [
                "events",
                "search",
                "consumption",
                "ratings",
                "copies",
                "months",
                "cushions",
                "bills",
                "numbers",
                "debts",
                "payments",
                "movements",
                "balances",
                "messages",
            ],
            check => Assert.Matches($"[:,] {check} [1-9]", output)
        );
    }
}
