using System.Text.RegularExpressions;
using Billing.Inputs.Values;
using static Billing.Inputs.Bank.FixedFields;

namespace Billing.Inputs.Bank;

/// <summary>A field 61, and the fields 86 that describe it.</summary>
internal sealed partial class Mt940Entry(Mt940Field movement)
{
    private const string ReturnedItem = "NRTI";

    private readonly List<Mt940Field> _descriptions = [];

    public int Line => movement.Line;

    public void AddDescription(Mt940Field description) => _descriptions.Add(description);

    public (BankTransaction Transaction, EntryPlace Place) Read(StatementHeading statement)
    {
        var parts = Parts().Match(movement.FirstLine);
        if (!parts.Success)
        {
            throw new RefusalException($"{movement.FirstLine.Quoted()} is not a movement of MT940");
        }

        var mark = parts.Groups["mark"].Value;
        var reference = ToReference(parts.Groups["banks"].Value);
        var transaction = new BankTransaction(Line)
        {
            Reference = reference,

            // RD is the reversal of money out, and so is money in.
            IsCredit = mark is "C" or "RD",
            IsReversal = mark is "RC" or "RD" || parts.Groups["type"].Value == ReturnedItem,
            Amount = ParseAmount(parts.Groups["amount"].Value),
            Remittance = ToText(string.Join(' ', _descriptions.Select(description => description.JoinLines()))),
            BanksWords = BankTransaction.ListTexts(
                ToReference(parts.Groups["owners"].Value),
                ToText(string.Join(' ', movement.Lines.Skip(1)))
            ),
        };
        var day = FindBookingDay(ParseYearFirst(parts.Groups["value"].Value), parts.Groups["booked"].Value);
        return (transaction, new EntryPlace(BankFormat.Mt940, statement.Account, $"{statement.Line}", day, reference));
    }

    /// <summary>The booking day has no year, so it is the one nearest to the value day.</summary>
    private static LocalDate FindBookingDay(LocalDate valueDay, string monthAndDay)
    {
        if (monthAndDay == "")
        {
            return valueDay;
        }

        var nearest = Enumerable
            .Range(valueDay.Year - 1, 3)
            .Select(year => Dates.Parse($"{year}{monthAndDay}"))
            .OfType<LocalDate>()
            .OrderBy(day => Math.Abs(Period.DaysBetween(valueDay, day)));
        return nearest.ToList() is [var day, ..]
            ? day
            : throw new RefusalException($"{monthAndDay.Quoted()} is not a date");
    }

    // After the mark may come the last letter of the currency. Then the owner's reference, and after // the bank's.
    [GeneratedRegex(
        "^(?<value>[0-9]{6})(?:(?<booked>[0-9]{4})| {4})?(?<mark>R?[CD])[A-Z]?(?<amount>[0-9]+(?:,[0-9]*)?)"
            + "(?<type>[A-Z].{0,3})(?<owners>.*?)(?://(?<banks>.*))?$"
    )]
    private static partial Regex Parts();
}
