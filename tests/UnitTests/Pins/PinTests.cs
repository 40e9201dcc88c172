using Xunit.Sdk;

namespace Billing.UnitTests.Pins;

/// <summary>These use a pin of their own, in a scratch folder.</summary>
public sealed class PinTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("billing-pins-");
    private readonly Pin _pin;

    public PinTests()
    {
        File.WriteAllLines(
            Path.Combine(_folder.CreateSubdirectory("Fixtures/Pins").FullName, "made-up.txt"),
            ["a", "b"]
        );
        _pin = new Pin("made-up.txt", Path.Combine(_folder.FullName, "Test.cs"));
    }

    public static bool IsRewriting => Pin.IsRewriting;

    [Fact(Skip = "Pins are being rewritten", SkipWhen = nameof(IsRewriting))]
    public void A_failure_shows_the_lines_lost_and_added() =>
        Assert.EndsWith("\n- b\n+ c", Assert.Throws<TrueException>(() => _pin.AssertSame(["c", "a"])).Message);

    [Fact(Skip = "Pins are being rewritten", SkipWhen = nameof(IsRewriting))]
    public void A_pin_that_allows_additions_fails_only_on_a_loss()
    {
        _pin.AssertNoneLost(["a", "b", "c"]);

        Assert.EndsWith("\n- b", Assert.Throws<TrueException>(() => _pin.AssertNoneLost(["a"])).Message);
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
