using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>
/// Numbers and dates as people write them. A value with two readings is settled by the table's other cells, or refused.
/// The table is searched for such cells only when one is needed.
/// </summary>
/// <param name="texts">The cells of the table's rows.</param>
/// <param name="usualMark">Taken for the decimal mark where no cell shows one.</param>
internal sealed class TableNotation(IEnumerable<string> texts, char? usualMark) : INotation
{
    private readonly Lazy<char[]> _marks = new(() => [.. texts.Select(MarkShownBy).OfType<char>().Distinct().Take(2)]);
    private readonly Lazy<string?> _monthFirst = new(() =>
        texts.FirstOrDefault(text => Dates.ParseMonthFirst(text) is not null && Dates.Parse(text) is null)
    );

    public decimal NumberOf(Field field) =>
        Numbers.Readings(field.Text) switch
        {
            ({ } withPoint, { } withComma) when withPoint != withComma => MarkFor(field.Text) switch
            {
                '.' => withPoint,
                ',' => withComma,
                _ => throw TwoReadings(field, withPoint, withComma),
            },
            var (withPoint, withComma) => withPoint ?? withComma ?? throw field.Refusal("is not a number"),
        };

    public LocalDate DayOf(Field field)
    {
        var day = FixedNotation.TypedCell.DayOf(field);
        return Dates.ParseMonthFirst(field.Text) is { } other && other != day && _monthFirst.Value is { } example
            ? throw field.Refusal(
                $"could be {day.Iso()} or {other.Iso()}, since {example.Quoted()} in this file has the month first: write dates as 2026-01-31"
            )
            : day;
    }

    /// <summary>
    /// Energy that a person typed. There <c>1.500</c> is never taken for one and a half, whatever the other cells show.
    /// </summary>
    public static decimal TypedKwh(Field field)
    {
        var kwh = field.Number(Bounds.Kwh);
        return
            field.Notation is TableNotation
            && Numbers.Readings(field.Text) is ({ } withPoint, { } withComma)
            && kwh < Math.Max(withPoint, withComma)
            ? throw TwoReadings(field, withPoint, withComma)
            : kwh;
    }

    private static RefusalException TwoReadings(Field field, decimal one, decimal other)
    {
        var (small, large) = (Math.Min(one, other), Math.Max(one, other));
        return field.Refusal(
            $"could be {small.Plain()} or {large.Plain()}: write it as {field.Text}0 or as {large.Plain()}"
        );
    }

    private static char? MarkShownBy(string text) =>
        text.AsSpan().ContainsAny('.', ',')
            ? Numbers.Readings(text) switch
            {
                (not null, null) => '.',
                (null, not null) => ',',
                _ => null,
            }
            : null;

    private char? MarkFor(string text) =>
        _marks.Value switch
        {
            [var only] => only,
            [] when usualMark is { } usual && text.Contains(usual) => usual,
            _ => null,
        };
}
