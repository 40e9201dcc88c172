using Billing.Inputs;

namespace Billing.UnitTests.MoneyYear;

internal enum FileForm
{
    Camt053,
    Camt054,
    Pain002,
    Camt052,
    CbiXml,
    CbiRh,
    Mt940,
    Table,
}

/// <summary>
/// Writes the bank's files, and has the office import them: late, twice, and with the same days in several formats.
/// Each week has a statement, and some days have a notice or an intraday report too.
/// </summary>
internal sealed class BankPost(BankAccount account, MoneyOffice office, YearDiary diary, Random random)
{
    private const int DaysInStatement = 7;
    private const int MostDaysLate = 20;
    private const int MostDaysOfOverlap = 5;

    private static readonly FileForm[] StatementForms =
    [
        FileForm.Camt053,
        FileForm.CbiXml,
        FileForm.CbiRh,
        FileForm.Mt940,
        FileForm.Table,
    ];

    private LocalDate _latestImported;

    public HashSet<FileForm> FormsImported { get; } = [];

    /// <summary>Sends what the bank has to say of a day that has ended.</summary>
    public void CloseDay(LocalDate day)
    {
        if (random.OneIn(4))
        {
            SendPeriod(random.OneOf(FileForm.Camt054, FileForm.Camt052), day, day);
        }

        if (day.DayOfWeek != IsoDayOfWeek.Sunday)
        {
            return;
        }

        var monday = day.PlusDays(1 - DaysInStatement);
        foreach (var form in random.Shuffled(StatementForms).Take(random.OneOf(1, 1, 2, 3)))
        {
            // Whoever exports a table starts a few days early, to be safe.
            var overlap = form == FileForm.Table ? random.Next(MostDaysOfOverlap) : 0;
            SendPeriod(form, monday.PlusDays(-overlap), day);
        }
    }

    /// <returns>The day on which it first arrives.</returns>
    public LocalDate SendReport(LocalDate day, string text) => Send(new SentFile(FileForm.Pain002, day, text, []));

    private void SendPeriod(FileForm form, LocalDate from, LocalDate to)
    {
        var period = account.Extract(from, to);
        if (period.Entries.Count == 0)
        {
            return;
        }

        var text = form switch
        {
            FileForm.Camt053 => XmlBankFiles.WriteStatement(period),
            FileForm.Camt054 => XmlBankFiles.WriteNotice(period),
            FileForm.Camt052 => XmlBankFiles.WriteIntradayReport(period),
            FileForm.CbiXml => XmlBankFiles.WriteCbiStatement(period),
            FileForm.CbiRh => TextBankFiles.WriteRh(period),
            FileForm.Mt940 => TextBankFiles.WriteMt940(period),
            FileForm.Table => TextBankFiles.WriteTable(period),
            FileForm.Pain002 => throw new ArgumentException("A status report has no period.", nameof(form)),
        };
        Send(new SentFile(form, to, text, period.Entries));
    }

    private LocalDate Send(SentFile file)
    {
        var arrival = file.Day.PlusDays(1);
        if (random.OneIn(4))
        {
            arrival = arrival.PlusDays(random.Next(3, MostDaysLate));
            diary.Reached.Add(MoneyHappening.FileLate);
        }

        diary.Plan(arrival, () => Import(file));
        if (random.OneIn(8))
        {
            diary.Plan(arrival.PlusDays(random.Next(MostDaysLate)), () => Import(file));
            diary.Reached.Add(MoneyHappening.FileRepeated);
        }

        return arrival;
    }

    private async Task Import(SentFile file)
    {
        var content = (BankContent)Files.Text("made-up-bank-file", file.Text).Read();
        await office.ImportAs(file.Text, content.Movements.Select(row => row.Value));
        FormsImported.Add(file.Form);
        if (file.Day < _latestImported)
        {
            diary.Reached.Add(MoneyHappening.FileOutOfOrder);
        }

        _latestImported = LocalDate.Max(_latestImported, file.Day);
        foreach (var entry in file.Entries)
        {
            foreach (var posting in entry.Postings)
            {
                posting.HasReachedOffice = true;
                diary.Tell(posting.Customer, $"{file.Form} up to {file.Day.Iso()} shows {entry.Reference}");
            }
        }
    }

    /// <param name="Day">The last that it tells of.</param>
    private sealed record SentFile(FileForm Form, LocalDate Day, string Text, IReadOnlyList<BankEntry> Entries);
}
