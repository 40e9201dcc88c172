namespace Billing.UnitTests.Architecture;

public sealed class ArchitectureTests
{
    // It turns the injected clock into Rome's day, for everybody else.
    private const string Rome = "Billing.Pricing.Calendar.Rome";

    private static readonly Dictionary<string, CompiledCode> Code = Rules
        .Libraries.Keys.Concat(Rules.Services)
        .Append("Gateway")
        .ToDictionary(project => project, CompiledCode.Read);

    public static TheoryData<string> Projects => [.. Code.Keys];

    public static TheoryData<string> ProjectsThatDecide => [.. Rules.Services, "Contracts", "Pricing", "Inputs", "Pdf"];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_the_libraries_below_it(string project) =>
        AssertNone(Rules.ForbiddenReferences(project, Code[project].OwnReferences));

    [Fact]
    public void A_module_of_invoicing_uses_only_those_before_it() =>
        AssertNone(Rules.AgainstModuleOrder(Code["Invoicing"].Uses, "Billing.Invoicing"));

    [Theory]
    [MemberData(nameof(ProjectsThatDecide))]
    public void Deciding_code_does_not_reach_the_database(string project) =>
        AssertNone(Rules.DatabaseInDecisions(Code[project].Uses));

    [Theory]
    [MemberData(nameof(ProjectsThatDecide))]
    public void Deciding_code_reads_no_clock(string project) =>
        AssertNone(Rules.ClockInDecisions([.. Code[project].Uses.Where(use => use.User != Rome)]));

    [Theory]
    [MemberData(nameof(ProjectsThatDecide))]
    public void Only_the_sagas_see_MassTransit(string project) =>
        AssertNone(Rules.BrokerOutsideSagas(Code[project].Uses));

    [Fact]
    public void The_machines_clock_is_read_only_to_inject_it_and_to_date_the_log()
    {
        string[] allowed =
        [
            "Billing.Gateway.Access.AccessSetup",
            "Billing.IndexIngestion.Downloads.DownloadsModule",
            "Billing.Platform.Hosting.RedactedLog",
            "Billing.ServiceDefaults.Hosting.WebDefaults",
        ];

        var readers = Rules.MachineClock(Code.Values.SelectMany(code => code.Uses)).Select(use => use.User);

        Assert.Equal(allowed, readers.Distinct().Order());
    }

    private static void AssertNone<T>(IEnumerable<T> breaches)
    {
        var lines = string.Join('\n', breaches);
        Assert.True(lines.Length == 0, $"See \"The rules that a test holds\" in docs/development.md.\n{lines}");
    }
}
