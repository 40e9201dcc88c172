using Billing.Invoicing.Accounts;

namespace Billing.Invoicing.Issuing.Items;

internal enum OneOffState
{
    ToBill,
    Billed,

    /// <summary>It stays off the bills until the office confirms it or takes it back.</summary>
    ToDecide,

    /// <summary>It was billed and then taken back, so the next bill reverses it.</summary>
    ToReverse,

    TakenBack,

    /// <summary>The indemnity of a closing bill that is still to come.</summary>
    IfLate,
}

/// <summary>What one bill or credit note has of an item, before VAT.</summary>
internal sealed record OneOffOnBill(string Number, decimal Amount, decimal? VatRate);

/// <param name="Raised">Whether invoicing added it. The others are entered and taken back on the contract.</param>
/// <param name="Decisions">What the office has decided of a raised item, oldest first.</param>
internal sealed record OneOffView(
    OneOff Item,
    OneOffState State,
    bool Raised,
    string? TakenBackBecause,
    IReadOnlyList<OneOffOnBill> Bills,
    IReadOnlyList<ItemDecided> Decisions
);

internal sealed record SupplyOneOffs(SupplyId Supply, IReadOnlyList<OneOffView> OneOffs);

/// <param name="Since">The day of the late bill.</param>
/// <param name="DateEnteredOn">The day on which a first or last day of the supply was entered, too late for it.</param>
internal sealed record IndemnityInQuestion(OneOff Item, LocalDate Since, LocalDate DateEnteredOn);

internal sealed record IndemnitiesToDecide(SupplyId Supply, IReadOnlyList<IndemnityInQuestion> Indemnities)
{
    public static IndemnitiesToDecide From(Account account)
    {
        var indemnities = account.ItemQuestions.Select(question => new IndemnityInQuestion(
            account.Raised.Single(item => item.Id == question.Item),
            question.Since,
            question.DateEnteredOn
        ));
        return new IndemnitiesToDecide(account.RequiredSupply.Id, [.. indemnities]);
    }
}
