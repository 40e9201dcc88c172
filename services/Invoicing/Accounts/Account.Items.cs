using Billing.Invoicing.Bills;
using Billing.Pricing;

namespace Billing.Invoicing.Accounts;

// An account's one-off items. The next bill carries those that are owed and not billed, and reverses those that are
// billed and no longer owed.
internal sealed partial record Account
{
    /// <summary>Starts the id of a raised item that cancels another. The other's id follows.</summary>
    private const string UndoPrefix = "undo-";

    /// <summary>Items that were entered on the contract, and are taken back there.</summary>
    public IReadOnlyList<TakenBackItem> ItemsTakenBack { get; init; } = [];

    /// <summary>What the office has decided of raised items, oldest first. An item's latest counts.</summary>
    public IReadOnlyList<ItemDecided> ItemDecisions { get; init; } = [];

    /// <summary>The raised items that stay off the bills until the office decides.</summary>
    public IReadOnlyList<ItemQuestion> ItemQuestions { get; init; } = [];

    /// <summary>Stored, so that it can be indexed. A voided supply is owed no indemnity.</summary>
    public bool HasItemQuestions => ItemQuestions.Count > 0 && !IsVoided;

    /// <summary>Every item that the contract has or had, and then those that invoicing raised.</summary>
    internal IEnumerable<OneOff> AllItems =>
        Items.Concat(ItemsTakenBack.Select(takenBack => takenBack.Item)).Concat(Raised);

    internal IEnumerable<OneOff> UnbilledItems =>
        Items.Concat(Raised).Where(item => !IsBilled(item) && WhyTakenBack(item.Id) is null && !IsQuestioned(item.Id));

    internal IEnumerable<TakenBackItem> ItemsToReverse
    {
        get
        {
            foreach (var item in AllItems)
            {
                if (WhyTakenBack(item.Id) is { } reason && SumBilled(item.Id) != 0)
                {
                    yield return new TakenBackItem(item, reason);
                }
            }
        }
    }

    /// <summary>What all the bills have charged for an item, less what they have reversed.</summary>
    public decimal SumBilled(string itemId) =>
        BilledItems.Where(billed => billed.Id == itemId).Sum(billed => billed.Amount);

    /// <summary>An item of less than half a cent adds up to nothing, and is billed once a bill has shown it.</summary>
    public bool IsBilled(OneOff item) =>
        Round.Cents(item.Amount) == 0 ? BilledItems.Any(billed => billed.Id == item.Id) : SumBilled(item.Id) != 0;

    public bool IsQuestioned(string itemId) => ItemQuestions.Any(question => question.Item == itemId);

    public ItemDecided? LatestDecisionOn(string itemId) =>
        ItemDecisions.LastOrDefault(decision => decision.Item == itemId);

    /// <returns>The office's reason, or null if the item stands.</returns>
    public string? WhyTakenBack(string itemId)
    {
        if (ItemsTakenBack.FirstOrDefault(takenBack => takenBack.Item.Id == itemId) is { } onContract)
        {
            return onContract.Reason;
        }

        if (LatestDecisionOn(itemId) is { Owed: false } decision)
        {
            return decision.Reason;
        }

        // What cancels an item goes with it, or the item would be given back twice.
        return itemId.StartsWith(UndoPrefix, StringComparison.Ordinal)
            ? WhyTakenBack(itemId[UndoPrefix.Length..])
            : null;
    }

    private Account RaiseItem(ItemRaised raised) =>
        this with
        {
            Raised = [.. Raised, raised.Item],
            ItemQuestions = raised.Question is { } question ? [.. ItemQuestions, question] : ItemQuestions,
        };

    private Account DecideItem(ItemDecided decision) =>
        this with
        {
            ItemDecisions = [.. ItemDecisions, decision],
            ItemQuestions = [.. ItemQuestions.Where(question => question.Item != decision.Item)],
        };

    /// <summary>Notes only the items in which a bill that is issued anew differs from the cancelled one.</summary>
    private Account ReplaceItems(Bill creditNote, Bill replacement)
    {
        var differences = creditNote
            .Items.Concat(replacement.Items)
            .GroupBy(item => item.Id)
            .Select(lines => new BilledItem(lines.Key, lines.Sum(line => line.Amount)))
            .Where(difference => difference.Amount != 0)
            .ToList();
        return differences.Count == 0
            ? this
            : (this with { BilledItems = [.. BilledItems, .. differences] }).RetryIfHeld();
    }
}

/// <summary>A late bill's indemnity that may not be owed, since a date of the supply was entered too late.</summary>
/// <param name="Since">The day of the late bill.</param>
/// <param name="DateEnteredOn">The day on which that date was entered.</param>
internal sealed record ItemQuestion(string Item, LocalDate Since, LocalDate DateEnteredOn);
