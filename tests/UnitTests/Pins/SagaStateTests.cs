using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Plans.Conguaglio;
using Billing.Invoicing.Plans.RataFissa;
using Billing.Invoicing.Plans.Sagas;
using Billing.Pricing.Offers;

namespace Billing.UnitTests.Pins;

public sealed class SagaStateTests
{
    [Fact]
    public void The_plans_states_keep_their_names() =>
        new Pin("saga-states.txt").AssertSame([
            .. Describe(PlanKind.RataFissa, new RataFissaMachine()),
            .. Describe(PlanKind.Conguaglio, new ConguaglioMachine()),
        ]);

    /// <summary>A stored year also says what its state means, and queries rely on that.</summary>
    private static IEnumerable<string> Describe(PlanKind kind, PlanMachine machine) =>
        from state in machine.States
        let year = $$"""{"id":"made-up","kind":"{{kind.Word()}}","current_state":"{{state.Name}}","year":{"first":"2026-01"} }"""
        let saga = System.Text.Json.JsonSerializer.Deserialize<PlanYearSaga>(year, BillingJson.Options)!
        select $"{kind.Word()} {state.Name} open={saga.Open} attention={saga.Attention}";
}
