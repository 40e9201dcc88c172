using System.Text.RegularExpressions;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;
using static Billing.Inputs.Bank.FixedFields;

namespace Billing.Inputs.Bank;

/// <summary>
/// CBI's statements of 120 columns: the daily RH, and the periodic EC. Record 61 opens a statement and 64 closes it.
/// A movement counts only once a later record shows that its text is whole.
/// </summary>
internal sealed partial class CbiStatementReader(ReadContext context)
{
    private readonly BankRows _rows = new(context);
    private string _series = "";
    private StatementHeading? _statement;
    private bool _isInEuros;
    private CbiEntry? _entry;

    public static bool Resembles(string start) => FirstRecords().IsMatch(start);

    public static FileContent Read(ReadContext context) => new CbiStatementReader(context).ReadRecords();

    public static string DescribeMisplaced(CbiRecord record) =>
        $"the record {record.Type.Quoted()} is not expected here";

    /// <summary>The IBAN, or only its national part if the bank leaves out the country and the check digits.</summary>
    private static string? ReadAccount(CbiRecord opening) =>
        ToText(Spelling.RemoveSpaces(opening[100, 103] + opening[52, 74]));

    private BankContent ReadRecords()
    {
        Csv.CheckSize(context.File.Content);
        foreach (var (index, text) in Csv.ReadLines(context.File.Content).Index())
        {
            if (!Cell.FromText(text).IsEmpty)
            {
                var record = new CbiRecord(index + 1, text);
                context.ReadOrSetAside(record.Line, () => ReadRecord(record));
            }
        }

        AbandonStatement();
        return _rows.ToContent();
    }

    private void ReadRecord(CbiRecord record)
    {
        if (record.Type != "63")
        {
            EndEntry();
        }

        if (record.IsTooWide)
        {
            throw new RefusalException("the record is longer than 120 characters");
        }

        switch (record.Type)
        {
            case "RH" or "EC":
                AbandonStatement();
                _series = record.Type == "RH" ? "cbi-rh" : "cbi-ec";
                break;
            case "61":
                StartStatement(record);
                break;
            case "62" when _statement is not null:
                _entry = new CbiEntry(record);
                break;
            case "63" when _entry is not null:
                _entry.AddDetail(record);
                break;
            case "64" when _statement is not null:
                EndStatement(_statement, record);
                break;
            case "65" or "EF":
                AbandonStatement();
                break;
            default:
                throw new RefusalException(DescribeMisplaced(record));
        }
    }

    /// <summary>If its balance cannot be read, its movements still are.</summary>
    private void StartStatement(CbiRecord record)
    {
        AbandonStatement();
        _rows.StartStatement();
        _isInEuros = record[75, 77] == "EUR";
        _statement = new StatementHeading(record.Line, _series, ReadAccount(record));
        if (_isInEuros)
        {
            var day = ParseDayFirst(record[78, 83]);
            _statement = _statement with { Opening = ParseBalance(day, record[84, 84], record[85, 99]) };
        }
    }

    private void EndStatement(StatementHeading statement, CbiRecord record)
    {
        _statement = null;
        if (_isInEuros)
        {
            var closing = ParseBalance(ParseDayFirst(record[14, 19]), record[20, 20], record[21, 35]);
            _rows.EndStatement(statement with { Closing = closing });
        }
    }

    private void AbandonStatement()
    {
        if (_statement is not null)
        {
            context.SetAside(_statement.Line, StatementHeading.BreaksOff);
            _statement = null;
        }
    }

    private void EndEntry()
    {
        if (_entry is not { } entry || _statement is not { } statement)
        {
            return;
        }

        _entry = null;
        if (!_isInEuros)
        {
            _rows.Skip(BankRows.NotInEuros, entry.Line);
            return;
        }

        var codes = context.Options.BankCodes;
        context.ReadOrSetAside(entry.Line, () =>
            _rows.AddUnlessZero(entry.ToTransaction(codes), entry.ToPlace(statement))
        );
    }

    // The bank's code, the customer's and the date, and then a statement or the end of a file that has none.
    [GeneratedRegex(@"\A\s*(?:RH|EC)[0-9]{5}.{5}[0-9]{6}[^\r\n]*\s+(?:61[0-9]{7}|EF)")]
    private static partial Regex FirstRecords();
}
