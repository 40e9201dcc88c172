using Billing.Pricing.Calendar;

namespace Billing.Inputs.Values;

/// <summary>
/// A cell, element or attribute that is not empty. Whatever does not fit throws a refusal that names and quotes it.
/// </summary>
/// <param name="Notation">How its file writes numbers and dates.</param>
internal readonly record struct Field(string Name, string Text, INotation Notation)
{
    public RefusalException Refusal(string cause) => new($"{Name}: {Text.Quoted()} {cause}");

    public decimal ToNumber(Bounds bounds)
    {
        var number = Notation.ParseNumber(this);
        return bounds.Contains(number) ? number : throw Refusal($"is not {bounds}");
    }

    public int ToInteger(int least, int most)
    {
        var number = ToNumber(new Bounds(least, most));
        return decimal.IsInteger(number) ? (int)number : throw Refusal("is not a whole number");
    }

    public LocalDate ToDay() => RequireBillable(Notation.ParseDay(this));

    /// <summary>A spreadsheet turns a month into its first day, so that is accepted too.</summary>
    public YearMonth ToMonth()
    {
        var date = Dates.ParseMonth(Text) ?? Dates.Parse(Text);
        if (date is not { Day: 1 } firstDay)
        {
            throw Refusal("is not a month: write it as 2026-01 or 01/2026");
        }

        return RequireBillable(firstDay).ToYearMonth();
    }

    public Pod ToPod()
    {
        var code = Notation.IsWrittenByPeople ? Spelling.RemoveSpaces(Text) : Text;
        return Pod.TryParse(code, null, out var pod)
            ? pod
            : throw Refusal("is not a POD: expected IT, three digits, E and eight letters or digits");
    }

    public bool ToBoolean() =>
        Text.ToLowerInvariant() switch
        {
            "yes" or "y" or "true" or "1" or "si" or "sì" or "sí" or "si'" or "si’" or "s" or "x" or "vero" => true,
            "no" or "n" or "false" or "0" or "falso" => false,
            _ => throw Refusal("is neither yes nor no"),
        };

    public T ToEnum<T>()
        where T : struct, Enum => Match(Enum.GetValues<T>(), choice => choice.Word());

    /// <summary>The word as the list spells it.</summary>
    public string ToOneOf(params IReadOnlyList<string> words) => Match(words, word => word);

    /// <summary>
    /// Case does not count, and spaces, underscores and dashes are all alike. People may write the choice in Italian.
    /// </summary>
    private T Match<T>(IReadOnlyList<T> choices, Func<T, string> spell)
    {
        var written = Text.Replace(' ', '-').Replace('_', '-').Replace('–', '-');
        foreach (var choice in choices)
        {
            if (spell(choice).Replace('_', '-').Equals(written, StringComparison.OrdinalIgnoreCase))
            {
                return choice;
            }
        }

        var meanings = Notation.IsWrittenByPeople ? ItalianWords.FindMeanings(Text, choices.Select(spell)) : [];
        return meanings switch
        {
            [] => throw Refusal($"is not one of {string.Join(", ", choices.Select(spell))}"),
            [var only] => choices.First(choice => spell(choice) == only),
            [var one, var other, ..] => throw Refusal($"could mean {one} or {other}: say which"),
        };
    }

    private LocalDate RequireBillable(LocalDate day) =>
        Rome.BillableDays.Contains(day) ? day : throw Refusal($"is outside {Rome.BillableDays}");
}
