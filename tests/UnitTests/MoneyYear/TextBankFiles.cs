using System.Globalization;

namespace Billing.UnitTests.MoneyYear;

/// <summary>Made-up statements in CBI's 120 columns, in MT940, and as a table from home banking.</summary>
internal static class TextBankFiles
{
    private const int RecordWidth = 120;
    private const int TextInRecord = 104;
    private const int Mt940LineWidth = 65;

    public static string FormatDay(LocalDate day) => Format(day, "dd'/'MM'/'yyyy");

    /// <summary>The code 99 is made up, and says nothing.</summary>
    public static string FindCbiCode(BankEntry entry) =>
        entry.Kind switch
        {
            BankEntryKind.Transfer => "48",
            BankEntryKind.Return => "Z9",
            BankEntryKind.TransferReversal
            or BankEntryKind.Collection
            or BankEntryKind.ReturnReversal
            or BankEntryKind.OtherMoneyOut
            or BankEntryKind.RefundBounce => "99",
        };

    /// <summary>It has no references and no marks.</summary>
    public static string WriteTable(AccountPeriod period)
    {
        var rows = period.Entries.Select(entry =>
            $"{FormatDay(entry.Day)};{entry.Description};{Format(entry.Amount, "0.00")}"
        );
        return string.Join('\n', rows.Prepend("Data contabile;Descrizione;Importo"));
    }

    public static string WriteMt940(AccountPeriod period) =>
        string.Join(
            '\n',
            [
                ":20:MADEUP",
                $":25:{AccountPeriod.Iban}",
                $":60F:C{Format(period.From.PlusDays(-1), "yyMMdd")}EUR{Format(period.Opening, "0.00")}",
                .. period.Entries.Select(WriteMt940Entry),
                $":62F:C{Format(period.To, "yyMMdd")}EUR{Format(period.Closing, "0.00")}",
            ]
        );

    public static string WriteRh(AccountPeriod period)
    {
        var opening = $"{AccountPeriod.Iban[4..]}EUR{FormatRhMoney(period.From.PlusDays(-1), period.Opening)}";
        var sender = $"99999PROVA{Format(period.To, "ddMMyy")}MADEUP";
        return string.Join(
            '\n',
            [
                WriteRecord($"RH{sender}"),
                WriteRecord("610000001", (52, opening), (100, AccountPeriod.Iban[..4])),
                .. period.Entries.SelectMany(WriteRhEntry),
                WriteRecord($"640000001EUR{FormatRhMoney(period.To, period.Closing)}"),
                WriteRecord($"EF{sender}"),
            ]
        );
    }

    private static string WriteMt940Entry(BankEntry entry)
    {
        var mark = entry.Kind switch
        {
            BankEntryKind.Transfer or BankEntryKind.Collection => "C",
            BankEntryKind.Return or BankEntryKind.OtherMoneyOut => "D",
            BankEntryKind.TransferReversal => "RC",
            BankEntryKind.ReturnReversal or BankEntryKind.RefundBounce => "RD",
        };
        var days = Format(entry.ValueDay, "yyMMdd") + Format(entry.Day, "MMdd");
        var lines = entry.Description.Chunk(Mt940LineWidth).Select(line => new string(line));
        return $":61:{days}{mark}{Format(Math.Abs(entry.Amount), "0.00")}NMSCNONREF//{entry.Reference}\n"
            + $":86:{string.Join('\n', lines)}";
    }

    private static IEnumerable<string> WriteRhEntry(BankEntry entry, int index)
    {
        var number = $"0000001{index + 1:D3}";
        var money = FormatRhMoney(entry.Day, entry.Amount);
        yield return WriteRecord(
            $"62{number}{Format(entry.ValueDay, "ddMMyy")}{money}{FindCbiCode(entry)}",
            (62, entry.Reference)
        );
        if (entry.PayerName is { } payer)
        {
            yield return WriteRecord($"63{number}YYY", (41, payer));
        }

        if ((entry.EndToEndId ?? entry.Batch) is not null)
        {
            yield return WriteRecord($"63{number}ID1{entry.Batch}", (52, entry.EndToEndId ?? ""));
        }

        foreach (var (place, text) in entry.Text.Chunk(TextInRecord).Index())
        {
            yield return WriteRecord($"63{number}RI{place + 1}{new string(text)}");
        }
    }

    /// <param name="start">What it has from its second column on.</param>
    private static string WriteRecord(string start, params (int Column, string Text)[] fields) =>
        fields
            .Aggregate($" {start}", (line, field) => line.PadRight(field.Column - 1) + field.Text)
            .PadRight(RecordWidth);

    private static string FormatRhMoney(LocalDate day, decimal amount) =>
        Format(day, "ddMMyy") + (amount < 0 ? "D" : "C") + Format(Math.Abs(amount), "000000000000.00");

    private static string Format(LocalDate day, string pattern) => day.ToString(pattern, CultureInfo.InvariantCulture);

    private static string Format(decimal amount, string pattern) =>
        amount.ToString(pattern, CultureInfo.InvariantCulture).Replace('.', ',');
}
