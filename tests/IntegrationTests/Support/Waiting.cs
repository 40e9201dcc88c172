using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Billing.IntegrationTests.Support;

internal static class Waiting
{
    /// <summary>Only ends a test that would otherwise hang. No test depends on how fast anything is.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(3);

    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static async Task Until(Func<Task<bool>> met, [CallerArgumentExpression(nameof(met))] string condition = "")
    {
        for (var start = Stopwatch.GetTimestamp(); !await met(); await Task.Delay(100, Cancel))
        {
            Assert.True(Stopwatch.GetElapsedTime(start) < Patience, $"This never came true: {condition}");
        }
    }

    public static Task Until(Func<bool> met, [CallerArgumentExpression(nameof(met))] string condition = "") =>
        Until(() => Task.FromResult(met()), condition);
}
