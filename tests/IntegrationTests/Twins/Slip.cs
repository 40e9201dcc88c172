using Billing.Inputs;

namespace Billing.IntegrationTests.Twins;

/// <summary>The slips of one subject. <see cref="TwinScenario"/> finds every class that has this interface.</summary>
internal interface ISlips
{
    IEnumerable<Slip> All { get; }

    /// <summary>The subject's POST routes that no slip can show, as the OpenAPI document names them.</summary>
    IEnumerable<(string Route, string Why)> NothingToUndo => [];
}

internal enum Undone
{
    AtOnce,
    AfterABill,
}

/// <summary>An action that the office takes by mistake, and how it puts that right.</summary>
internal sealed record Slip(string Name)
{
    public required Func<Twin, Task> Do { get; init; }

    public required Func<Twin, Task> Undo { get; init; }

    /// <summary>Left out, the slip is tried both ways.</summary>
    public Undone? Undone { get; init; }

    /// <summary>Offers and the like, which are imported before anybody signs.</summary>
    public IReadOnlyList<TestFile> Files { get; init; } = [];

    /// <summary>How both twins' contract differs from the usual one.</summary>
    public Func<SupplyOrder, SupplyOrder> Order { get; init; } = order => order;

    /// <summary>
    /// For a slip that reaches everybody on an offer: another offer, at the same prices, for the twin that is left
    /// alone.
    /// </summary>
    public string? UntouchedOffer { get; init; }

    public int MonthlyKwh { get; init; } = 100;

    /// <summary>Whether the distributor reads the meters on a month's last day.</summary>
    public Func<LocalDate, bool> IsRead { get; init; } = _ => true;

    /// <summary>It is made on 5 January, before the first bill. Otherwise it is made on 5 March.</summary>
    public bool Early { get; init; }

    /// <summary>What happens to both twins just before the slip.</summary>
    public Func<Twin, Task> Prepare { get; init; } = _ => Task.CompletedTask;

    /// <summary>
    /// For a slip that changes neither the balance nor the next bill: what it does change. Undoing must restore it.
    /// </summary>
    public Func<Twin, Task<string?>>? Shows { get; init; }

    /// <summary>Here the action was right, and the slip is to undo it.</summary>
    public Slip Mirrored(string name) =>
        this with
        {
            Name = name,
            Prepare = async twin =>
            {
                await twin.Act(Prepare);
                await twin.Act(Do);
            },
            Do = Undo,
            Undo = Do,
        };

    /// <summary>The same slip on each instalment plan.</summary>
    public IEnumerable<Slip> OnEachPlan() => [OnPlan(Twin.RataFissa), OnPlan(Twin.Conguaglio)];

    public Slip OnPlan(string offer) =>
        this with
        {
            Name = $"{Name}, on {offer}",
            Order = order => Order(order) with { Offer = offer, Option = PaymentOption.Instalment },
        };
}
