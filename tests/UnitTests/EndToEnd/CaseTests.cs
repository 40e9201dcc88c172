namespace Billing.UnitTests.EndToEnd;

public class CaseTests
{
    [Theory]
    [InlineData("monthly")]
    [InlineData("other-use")]
    [InlineData("issued-bill")]
    [InlineData("corrections")]
    [InlineData("daily-flows")]
    [InlineData("late-index")]
    [InlineData("dodeka")]
    [InlineData("rata-fissa")]
    [InlineData("rata-garage")]
    [InlineData("lifecycle")]
    [InlineData("life-events")]
    [InlineData("end-put-off")]
    public void A_case_gives_its_expected_bills_to_the_cent(string name) =>
        Assert.Equal(new Case(name).Expected, new Case(name).Billed());
}
