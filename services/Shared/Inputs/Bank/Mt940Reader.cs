using System.Globalization;
using System.Text.RegularExpressions;
using Billing.Inputs.Values;
using static Billing.Inputs.Bank.FixedFields;

namespace Billing.Inputs.Bank;

/// <summary>
/// SWIFT's MT940. Field 60 opens a statement, or a page of one, and 62 closes it. A movement counts only once a later
/// field shows that its text is whole.
/// </summary>
internal sealed partial class Mt940Reader(ReadContext context)
{
    private const string Series = "mt940";

    private readonly BankRows _rows = new(context);
    private string? _account;
    private string _numberAndPage = "";
    private StatementHeading? _statement;
    private bool _isInEuros;
    private Mt940Entry? _entry;

    public static bool Resembles(string start) => AccountTag().IsMatch(start) && OpeningTag().IsMatch(start);

    public static FileContent Read(ReadContext context) => new Mt940Reader(context).ReadFields();

    private static Match SplitBalance(Mt940Field field) =>
        BalanceParts().Match(field.FirstLine) is { Success: true } parts
            ? parts
            : throw new RefusalException($"{field.FirstLine.Quoted()} is not a balance of MT940");

    private static Balance ToBalance(Match parts) =>
        ParseBalance(
            ParseYearFirst(parts.Groups["day"].Value),
            parts.Groups["mark"].Value,
            parts.Groups["amount"].Value
        );

    private BankContent ReadFields()
    {
        foreach (var field in Mt940Fields.Read(context.File.Content))
        {
            context.ReadOrSetAside(field.Line, () => ReadField(field));
        }

        AbandonStatement();
        return _rows.ToContent();
    }

    private void ReadField(Mt940Field field)
    {
        if (field.Tag is "86" or "NS")
        {
            _entry?.AddDescription(field);
            return;
        }

        EndEntry();
        switch (field.Tag)
        {
            case "20":
                AbandonStatement();
                _numberAndPage = "";
                break;
            case "25" or "25P":
                _account = BankAccounts.FindIban(field.FirstLine) ?? ToText(field.FirstLine);
                break;
            case "28" or "28C":
                _numberAndPage = field.FirstLine;
                break;
            case "60" or "60F" or "60M":
                StartStatement(field);
                break;
            case "61" when _statement is not null:
                _entry = new Mt940Entry(field);
                break;
            case "62" or "62F" or "62M" when _statement is not null:
                EndStatement(_statement, field);
                break;
            case "61" or "62" or "62F" or "62M":
                throw new RefusalException($"the field {field.Tag} has no opening balance before it");
        }
    }

    /// <summary>The balance says which currency the movements are in, so without it none can be read.</summary>
    private void StartStatement(Mt940Field field)
    {
        AbandonStatement();
        _rows.StartStatement();
        var parts = SplitBalance(field);
        _isInEuros = parts.Groups["currency"].Value == "EUR";

        var numbers = _numberAndPage.Split('/');
        _statement = new StatementHeading(field.Line, Series, _account)
        {
            Number = long.TryParse(numbers[0], NumberStyles.None, null, out var number) ? number : null,
            Page = int.TryParse(numbers.ElementAtOrDefault(1), NumberStyles.None, null, out var page) ? page : 1,
            Opening = _isInEuros ? ToBalance(parts) : null,
        };
    }

    private void EndStatement(StatementHeading statement, Mt940Field field)
    {
        _statement = null;
        if (_isInEuros)
        {
            _rows.EndStatement(statement with { Closing = ToBalance(SplitBalance(field)) });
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

        context.ReadOrSetAside(entry.Line, () =>
        {
            var (transaction, place) = entry.Read(statement);
            _rows.AddUnlessZero(transaction, place);
        });
    }

    [GeneratedRegex("[\r\n]:25P?:")]
    private static partial Regex AccountTag();

    [GeneratedRegex("[\r\n]:60[FM]?:")]
    private static partial Regex OpeningTag();

    [GeneratedRegex("^(?<mark>[CD])(?<day>[0-9]{6})(?<currency>[A-Z]{3})(?<amount>[0-9]+(?:,[0-9]*)?)$")]
    private static partial Regex BalanceParts();
}
