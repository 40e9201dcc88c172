using System.Reflection;

namespace Billing.UnitTests.Pins;

public sealed class PublicSurfaceTests
{
    [Theory]
    [InlineData("Contracts")]
    [InlineData("Pricing")]
    [InlineData("Inputs")]
    public void Nothing_public_is_lost(string library)
    {
        var lines = Assembly.Load($"Billing.{library}").GetExportedTypes().SelectMany(PublicSurface.Describe);

        new Pin($"public-{library.ToLowerInvariant()}.txt").AssertNoneLost(lines);
    }
}
