using System.Text.RegularExpressions;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Bank;

/// <summary>One row of a home-banking table, which may be a movement, a balance, a total or a title.</summary>
internal sealed partial class BankTableRow(GridRow row, BankTableColumns columns, TableNotation notation)
{
    private const string NoDirection = "the row does not tell whether its money goes in or out";

    private static readonly string[] BookedKeys = ["contabilizzato", "contabilizzata", "eseguito", "eseguita", "si"];

    private static readonly string[] PendingKeys =
    [
        "noncontabilizzato",
        "noncontabilizzata",
        "dacontabilizzare",
        "autorizzato",
        "prenotato",
        "inattesa",
        "no",
    ];

    public bool HasDate => Dates.Parse(DateText) is not null;

    public bool HasAmount => ListAmounts().Any(amount => amount.Text.Any(char.IsAsciiDigit));

    /// <summary>
    /// A payer may write "saldo" too, so a row that has a date must have no more than the bank's words.
    /// </summary>
    public bool IsBalanceOrTotal =>
        HasDate
            ? columns.Texts.Any(index => BalanceWords().IsMatch(TextAt(index)))
            : row.Cells.Any(cell => BalanceOrTotalStart().IsMatch(cell.Text));

    public bool IsForeignCurrency => ForeignCurrencyCode().IsMatch(TextAt(columns.Currency));

    /// <summary>The cells that show how the table writes numbers and dates.</summary>
    public IEnumerable<string> TellingTexts =>
        ListAmounts().Where(amount => amount.Notation.IsWrittenByPeople).Select(amount => amount.Text).Append(DateText);

    /// <summary>Whether money out is written with a minus. Null if the row has none in a column of its own.</summary>
    public bool? HasNegativeOut => FindAmount(columns.Out)?.Text.AsSpan().ContainsAny('-', '−');

    private string DateText => TimeOfDay().Replace(TextAt(columns.Date), "");

    public bool ReadIsPending()
    {
        var status = TextAt(columns.Status);
        var key = Spelling.ToWholeKey(status);
        if (key == "" || BookedKeys.Contains(key) || Dates.Parse(status) is not null)
        {
            return false;
        }

        if (!PendingKeys.Contains(key))
        {
            throw new RefusalException($"{status.Quoted()} does not say whether the movement is booked");
        }

        return true;
    }

    public LocalDate ReadDay() => new Field("date", DateText, NotationAt(columns.Date)).ToDay();

    /// <param name="isOutNegative">Whether the table writes its column of money out with a minus.</param>
    public BankTransaction ToTransaction(bool isOutNegative)
    {
        if (row.Cells.Skip(columns.Width).Any(cell => !cell.IsEmpty))
        {
            throw new RefusalException($"the row has {row.Cells.Count} cells, but the header has {columns.Width}");
        }

        var amount = columns.Amount is null ? ReadInLessOut(isOutNegative) : ReadSignedAmount();
        return new BankTransaction(row.Line)
        {
            IsCredit = amount > 0,
            Amount = Math.Abs(amount),
            Remittance = FixedFields.ToText(string.Join(' ', columns.Texts.Select(index => TextAt(index)).Distinct())),
            PayerName = amount > 0 ? FixedFields.ToText(TextAt(columns.Payer)) : null,
        };
    }

    private static decimal ParseEuros(Field? field) => field is { } amount ? amount.ToSignedCents() : 0.00m;

    private decimal ReadInLessOut(bool isOutNegative)
    {
        var moneyIn = ParseEuros(FindAmount(columns.In));
        var moneyOut = isOutNegative ? -ParseEuros(FindAmount(columns.Out)) : ParseEuros(FindAmount(columns.Out));
        var isUnclear = moneyIn < 0 || moneyOut < 0 || (moneyIn > 0 && moneyOut > 0);
        return isUnclear ? throw new RefusalException(NoDirection) : moneyIn - moneyOut;
    }

    private decimal ReadSignedAmount()
    {
        var amount = ParseEuros(FindAmount(columns.Amount));
        if (columns.Sign is null)
        {
            return amount;
        }

        return TextAt(columns.Sign).ToUpperInvariant() switch
        {
            "D" or "DARE" or "-" => -Math.Abs(amount),
            "A" or "AVERE" or "C" or "+" when amount >= 0 => amount,
            _ => throw new RefusalException(NoDirection),
        };
    }

    private IEnumerable<Field> ListAmounts() =>
        new[] { columns.Amount, columns.In, columns.Out }.Select(FindAmount).OfType<Field>();

    /// <summary>
    /// An apostrophe keeps a spreadsheet from taking a minus for a formula. A dash alone is no amount.
    /// </summary>
    private Field? FindAmount(int? index)
    {
        var text = TextAt(index).TrimStart('\'');
        var isNothing = text.AsSpan().Trim("-0.,").IsEmpty && index != columns.Amount;
        return index is { } column && text != "" && !isNothing ? new Field("amount", text, NotationAt(column)) : null;
    }

    private INotation NotationAt(int index) =>
        index < row.Cells.Count && row.Cells[index].IsTyped ? FixedNotation.TypedCell : notation;

    private string TextAt(int? index) => index is { } column && column < row.Cells.Count ? row.Cells[column].Text : "";

    [GeneratedRegex(
        "^saldo( (contabile|disponibile|liquido|iniziale|finale))+( in euro?| al [0-9./-]+)?:?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BalanceWords();

    [GeneratedRegex(
        @"^(saldo( (contabile|disponibile|liquido|iniziale|finale|al)\b|:?$)|total[ei]\b)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BalanceOrTotalStart();

    [GeneratedRegex("^(?!EUR)[A-Z]{3}$")]
    private static partial Regex ForeignCurrencyCode();

    [GeneratedRegex("[ T][0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?$")]
    private static partial Regex TimeOfDay();
}
