namespace Billing.UnitTests.MoneyYear;

/// <summary>The supplier's account at the simulated bank. An entry may be booked for a later day.</summary>
internal sealed class BankAccount(BankBooks books, YearDiary diary)
{
    private const decimal FirstBalance = 100_000;

    private readonly List<BankEntry> _entries = [];

    public IReadOnlyList<BankEntry> Entries => _entries;

    public BankEntry Book(BankEntry entry, params IEnumerable<MoneyHappening> kinds)
    {
        var booked = entry with { Reference = $"MADEUP{_entries.Count + 1:D8}" };
        _entries.Add(booked);
        diary.Reached.UnionWith(kinds);
        foreach (var posting in booked.Postings)
        {
            books.Post(posting);
            var what = $"{booked.Reference} of {booked.Day.Iso()} will have {posting.Amount} for {posting.Bill}";
            diary.Tell(posting.Customer, $"{what}: {booked.Description}");
        }

        return booked;
    }

    public void Reverse(BankEntry transfer, LocalDate day)
    {
        var text = $"STORNO BONIFICO DEL {TextBankFiles.FormatDay(transfer.Day)} {transfer.PayerName} {transfer.Text}";
        var reversal = new BankEntry(BankEntryKind.TransferReversal, day, -transfer.Amount, text)
        {
            OriginalReference = transfer.Reference,
            Postings = [.. transfer.Postings.Select(posting => posting.Opposite())],
        };
        Book(reversal, MoneyHappening.TransferReversed);
    }

    public AccountPeriod Extract(LocalDate from, LocalDate to) =>
        new(
            from,
            to,
            FirstBalance + _entries.Where(entry => entry.Day < from).Sum(entry => entry.Amount),
            [.. _entries.Where(entry => from <= entry.Day && entry.Day <= to).OrderBy(entry => entry.Day)]
        );

    /// <summary>What the bank's website finds today for an amount.</summary>
    public IEnumerable<AccountLine> Search(decimal amount) =>
        _entries
            .Where(entry => entry.Amount == amount && entry.Day <= diary.Today)
            .Select(entry => new AccountLine(
                entry.Day,
                amount,
                entry.Text,
                entry.PayerName ?? entry.EndToEndId ?? entry.Batch
            ));
}
