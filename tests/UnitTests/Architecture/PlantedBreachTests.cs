namespace Billing.UnitTests.Architecture;

/// <summary>Each rule can fail: it finds the breaches in the folder Planted, and nothing else there.</summary>
public sealed class PlantedBreachTests
{
    private const string Planted = "Billing.UnitTests.Architecture.Planted";

    private static readonly CompiledCode Tests = CompiledCode.Read("UnitTests");

    private static readonly List<TypeUse> Uses =
    [
        .. Tests.Uses.Where(use => use.User.StartsWith($"{Planted}.", StringComparison.Ordinal)),
    ];

    [Fact]
    public void A_library_that_uses_one_above_it_is_found() =>
        Assert.Equal(
            ["Billing.Inputs", "Billing.Pricing"],
            Rules
                .ForbiddenReferences("Platform", CompiledCode.Read("ServiceDefaults").OwnReferences)
                .Except(["Billing.Platform"])
                .Order()
        );

    [Fact]
    public void A_service_that_uses_another_is_found() =>
        Assert.Contains("Billing.Invoicing", Rules.ForbiddenReferences("Rating", Tests.OwnReferences));

    [Fact]
    public void A_module_that_uses_a_later_one_is_found() =>
        Assert.Equal(["StoresThroughShell"], Culprits(Rules.AgainstModuleOrder(Uses, Planted)));

    [Fact]
    public void A_folder_that_is_no_module_is_found() =>
        Assert.Equal(
            ["Stray"],
            Culprits(Rules.AgainstModuleOrder([new TypeUse("Root.Misc.Stray", "Root.Misc.Stray")], "Root"))
        );

    [Fact]
    public void The_database_is_found_inside_a_lambda_and_behind_a_shell() =>
        Assert.Equal(["QueriesInLambda", "StoresThroughShell"], Culprits(Rules.DatabaseInDecisions(Uses)));

    [Fact]
    public void Any_clock_is_found_in_a_decision_and_behind_a_shell() =>
        Assert.Equal(["AsksTheClock", "AsksTheMachine", "StoresThroughShell"], Culprits(Rules.ClockInDecisions(Uses)));

    [Fact]
    public void The_machines_clock_is_found() => Assert.Equal(["AsksTheMachine"], Culprits(Rules.MachineClock(Uses)));

    [Fact]
    public void MassTransit_is_found_even_in_a_shell() =>
        Assert.Equal(["SendingWorker"], Culprits(Rules.BrokerOutsideSagas(Uses)));

    private static IEnumerable<string> Culprits(IEnumerable<TypeUse> breaches) =>
        breaches.Select(use => use.User.Split('.')[^1]).Distinct().Order();
}
