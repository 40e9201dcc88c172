using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Corrections;

/// <summary>What a contract remembers of the entries that were taken back, since bills or letters followed.</summary>
internal sealed record TakenBackEntries
{
    /// <summary>The last days of the ends.</summary>
    public IReadOnlyList<LocalDate> Ends { get; init; } = [];

    public IReadOnlyList<TakenBackItem> Items { get; init; } = [];

    /// <summary>In the order in which they were given.</summary>
    public IReadOnlyList<TakenBackNotice> Notices { get; init; } = [];

    /// <summary>Oldest first, also for the notices that stand again.</summary>
    public IReadOnlyList<NoticeReversal> NoticeReversals { get; init; } = [];

    /// <summary>Every notice that was ever given, oldest first.</summary>
    public List<NoticeGiven> MergeWith(IReadOnlyList<NoticeGiven> standing)
    {
        List<NoticeGiven> notices = [.. standing];
        foreach (var (place, notice) in Notices)
        {
            notices.Insert(place, notice);
        }

        return notices;
    }
}

/// <param name="Place">Its place among all the contract's notices, from 0.</param>
internal sealed record TakenBackNotice(int Place, NoticeGiven Notice);
