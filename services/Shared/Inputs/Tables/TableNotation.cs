using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>
/// Numbers and dates as people write them. A value with two meanings is settled by the table's other cells, or refused.
/// The table is searched for such cells only when one is needed.
/// </summary>
/// <param name="texts">The cells of the table's rows.</param>
/// <param name="usualMark">Taken for the decimal mark where no cell shows one.</param>
internal sealed class TableNotation(IEnumerable<string> texts, char? usualMark) : INotation
{
    private readonly Lazy<char[]> _marksShown = new(() => FindDecimalMarks(texts));
    private readonly Lazy<char[]> _marksShownWithUnits = new(() =>
        FindDecimalMarks(texts.Select(Quantities.FindNumberWithUnit).OfType<string>())
    );
    private readonly Lazy<string?> _monthFirstExample = new(() => texts.FirstOrDefault(CanOnlyBeMonthFirst));

    public bool IsWrittenByPeople => true;

    /// <summary>
    /// Euros or energy that a person entered. There <c>1.500</c> is never taken for one and a half, whatever other
    /// cells show.
    /// </summary>
    public static decimal ParseWithoutThirdDecimal(Field field, Bounds bounds)
    {
        var number = field.ToNumber(bounds);
        if (
            !field.Notation.IsWrittenByPeople || Numbers.ParseBothWays(field.Text) is not ({ } withPoint, { } withComma)
        )
        {
            return number;
        }

        var isSmallerMeaning = Math.Abs(number) < Math.Max(Math.Abs(withPoint), Math.Abs(withComma));
        return isSmallerMeaning ? throw RefuseAsAmbiguous(field, withPoint, withComma) : number;
    }

    public decimal ParseNumber(Field field)
    {
        var meanings = Numbers.ParseBothWays(field.Text);
        if (meanings is ({ } withPoint, { } withComma) && withPoint != withComma)
        {
            return ChooseDecimalMark(field.Text) switch
            {
                '.' => withPoint,
                ',' => withComma,
                _ => throw RefuseAsAmbiguous(field, withPoint, withComma),
            };
        }

        return meanings.WithPoint ?? meanings.WithComma ?? throw field.Refusal("is not a number");
    }

    /// <summary>The day comes before the month, unless another cell puts that in doubt.</summary>
    public LocalDate ParseDay(Field field)
    {
        var day = FixedNotation.TypedCell.ParseDay(field);
        var monthFirst = Dates.ParseMonthFirst(field.Text) ?? day;
        if (monthFirst != day && _monthFirstExample.Value is { } example)
        {
            throw field.Refusal(
                $"could be {day.Iso()} or {monthFirst.Iso()}, since "
                    + $"{example.Quoted()} in this file has the month first: write dates as 2026-01-31"
            );
        }

        return day;
    }

    private static bool CanOnlyBeMonthFirst(string text) =>
        Dates.ParseMonthFirst(text) is not null && Dates.Parse(text) is null;

    /// <summary>The search ends once it has met both marks.</summary>
    private static char[] FindDecimalMarks(IEnumerable<string> texts)
    {
        var marks = texts.Select(FindDecimalMark).OfType<char>();
        return [.. marks.Distinct().Take(2)];
    }

    /// <summary>A text shows a mark if it is a number only with that one.</summary>
    private static char? FindDecimalMark(string text)
    {
        if (!text.AsSpan().ContainsAny('.', ','))
        {
            return null;
        }

        return Numbers.ParseBothWays(text) switch
        {
            { WithPoint: not null, WithComma: null } => '.',
            { WithPoint: null, WithComma: not null } => ',',
            _ => null,
        };
    }

    private static RefusalException RefuseAsAmbiguous(Field field, decimal one, decimal other)
    {
        var smaller = decimal.MinMagnitude(one, other).Plain();
        var larger = decimal.MaxMagnitude(one, other).Plain();
        return field.Refusal($"could be {smaller} or {larger}: write it as {field.Text}0 or as {larger}");
    }

    /// <returns>Null if the table does not settle it.</returns>
    private char? ChooseDecimalMark(string text) =>
        _marksShown.Value switch
        {
            [var only] => only,
            [] when usualMark is { } usual && text.Contains(usual) => usual,
            [] when _marksShownWithUnits.Value is [var only] => only,
            _ => null,
        };
}
