using Billing.Supplies.Handovers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Corrections;

/// <summary>
/// A contract's events, as entries numbered from 1. The contract is what they make without those that are taken back.
/// </summary>
internal sealed class ContractHistory
{
    private readonly IReadOnlyList<ISupplyContractEvent> _entries;

    /// <summary>For each entry that does not count, the one that takes it back.</summary>
    private readonly Dictionary<int, int> _takenBackBy = [];

    public ContractHistory(IEnumerable<object> events)
    {
        _entries = [.. events.Cast<ISupplyContractEvent>()];

        // From the newest, since a take-back that is itself taken back has no effect.
        for (var entry = Count; entry > 0; entry--)
        {
            if (this[entry] is EntryTakenBack takeBack && Stands(entry))
            {
                foreach (var part in PartsOf(takeBack.Entry))
                {
                    _takenBackBy[part] = entry;
                }
            }
        }
    }

    public int Count => _entries.Count;

    public IEnumerable<int> Entries => Enumerable.Range(1, Count);

    public ISupplyContractEvent this[int entry] => _entries[entry - 1];

    public bool Stands(int entry) => !_takenBackBy.ContainsKey(entry);

    public int? FindTakeBackOf(int entry) => Stands(entry) ? null : _takenBackBy[entry];

    public ContractHistory With(IEnumerable<object> later) => new([.. _entries, .. later]);

    /// <summary>The history as it was when that entry was made.</summary>
    public ContractHistory Before(int entry) => new(_entries.Take(entry - 1));

    /// <returns>Null unless the entry is an end that came with a change of holder or a move.</returns>
    public HandedOver? FindHandoverWith(int entry) => entry < Count ? this[entry + 1] as HandedOver : null;

    /// <summary>The entry, and those that the same action added after it. They stand or fall together.</summary>
    public IEnumerable<int> PartsOf(int entry) => Enumerable.Range(entry, 1 + CountFollowers(entry));

    /// <summary>The entry itself or, for a take-back, the one that it takes back or puts back in the end.</summary>
    public int SubjectOf(int entry) => this[entry] is EntryTakenBack takeBack ? SubjectOf(takeBack.Entry) : entry;

    public SupplyContract Replay()
    {
        var contract = SupplyContract.Apply(state: null, this[1]);
        foreach (var entry in Entries.Skip(1))
        {
            var counts = Stands(entry) && this[entry] is not EntryTakenBack;
            contract = counts
                ? SupplyContract.Apply(contract, this[entry])
                : contract with
                {
                    Revision = entry,
                    TakenBack = Remember(contract, entry),
                };
        }

        return contract;
    }

    private int CountFollowers(int entry) =>
        this[entry] switch
        {
            // Its change of terms, and then any indemnity.
            NoticeGiven notice => notice.Indemnity == 0 ? 1 : 2,
            TermsChanged { Change.Use: not null } when IsEndForWrongUse(entry + 1) => 1,
            SupplyEnded when FindHandoverWith(entry) is not null => 1,
            _ => 0,
        };

    private bool IsEndForWrongUse(int entry) =>
        entry <= Count && this[entry] is SupplyEnded { Reason: { } reason } && Amendments.IsForWrongUse(reason);

    private TakenBackEntries Remember(SupplyContract contract, int entry)
    {
        var known = contract.TakenBack;
        return this[entry] switch
        {
            SupplyEnded ended => known with { Ends = [.. known.Ends, ended.LastDay] },
            ItemAdded added => known with { Items = [.. known.Items, new TakenBackItem(added.Item, ReasonFor(entry))] },
            NoticeGiven notice => known with
            {
                Notices = [.. known.Notices, new TakenBackNotice(PlaceOfNotice(entry, contract), notice)],
            },
            EntryTakenBack takeBack when this[SubjectOf(entry)] is NoticeGiven => known with
            {
                NoticeReversals = [.. known.NoticeReversals, ToReversal(entry, takeBack.On, contract)],
            },
            _ => known,
        };
    }

    private string ReasonFor(int entry) => ((EntryTakenBack)this[_takenBackBy[entry]]).Reason;

    private NoticeReversal ToReversal(int takeBack, LocalDate on, SupplyContract contract)
    {
        var notice = SubjectOf(takeBack);
        var historyThen = Before(takeBack + 1);
        return new NoticeReversal(PlaceOfNotice(notice, contract), on, historyThen.Stands(notice));
    }

    private int PlaceOfNotice(int entry, SupplyContract contract) =>
        _entries.Take(entry - 1).Skip(contract.SignedAt).OfType<NoticeGiven>().Count();
}
