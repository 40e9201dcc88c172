using Billing.Pricing.Calendar;

namespace Billing.Inputs.Values;

/// <summary>
/// A cell, element or attribute that is not empty. Whatever does not fit throws a refusal that names and quotes it.
/// </summary>
/// <param name="Notation">How its file writes numbers and dates.</param>
internal readonly record struct Field(string Name, string Text, INotation Notation)
{
    public RefusalException Refusal(string cause) => new($"{Name}: {Text.Quoted()} {cause}");

    public decimal Number(Bounds bounds) =>
        Notation.NumberOf(this) is var number && bounds.Contains(number) ? number : throw Refusal($"is not {bounds}");

    public int Whole(int least, int most) =>
        Number(new Bounds(least, most)) is var number && decimal.IsInteger(number)
            ? (int)number
            : throw Refusal("is not a whole number");

    public LocalDate Day() => Billable(Notation.DayOf(this));

    /// <summary>A spreadsheet turns a month into its first day, so that is accepted too.</summary>
    public YearMonth Month() =>
        (Dates.ParseMonth(Text) ?? Dates.Parse(Text)) is { Day: 1 } first
            ? Billable(first).ToYearMonth()
            : throw Refusal("is not a month: write it as 2026-01 or 01/2026");

    public Pod Pod() =>
        Contracts.Pod.TryParse(Text, null, out var pod)
            ? pod
            : throw Refusal("is not a POD: expected IT, three digits, E and eight letters or digits");

    public bool YesOrNo() =>
        Text.ToLowerInvariant() switch
        {
            "yes" or "y" or "true" or "1" or "si" or "sì" or "s" or "vero" => true,
            "no" or "n" or "false" or "0" or "falso" => false,
            _ => throw Refusal("is neither yes nor no"),
        };

    public T Choice<T>()
        where T : struct, Enum => OneOf(Enum.GetValues<T>(), choice => choice.Word());

    /// <summary>The word as the list spells it.</summary>
    public string OneOf(params IReadOnlyList<string> words) => OneOf(words, word => word);

    private T OneOf<T>(IReadOnlyList<T> choices, Func<T, string> word)
    {
        var written = Text.Replace(' ', '-').Replace('_', '-').Replace('–', '-');
        foreach (var choice in choices)
        {
            if (word(choice).Replace('_', '-').Equals(written, StringComparison.OrdinalIgnoreCase))
            {
                return choice;
            }
        }

        throw Refusal($"is not one of {string.Join(", ", choices.Select(word))}");
    }

    private LocalDate Billable(LocalDate day) =>
        Rome.BillableDays.Contains(day) ? day : throw Refusal($"is outside {Rome.BillableDays}");
}
