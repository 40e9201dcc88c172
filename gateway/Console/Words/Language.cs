using System.Globalization;
using System.Text.RegularExpressions;
using Billing.Pdf.Words;
using Billing.Pricing.Calendar;

namespace Billing.Gateway.Console.Words;

/// <summary>The same words in both languages.</summary>
public sealed record Text(string English, string Italian);

/// <summary>Words, numbers and dates as one language writes them.</summary>
internal sealed partial class Language(string code, string point, string group, string months)
{
    private readonly NumberFormatInfo _numbers = new()
    {
        NumberDecimalSeparator = point,
        NumberGroupSeparator = group,
        NegativeSign = "−",
    };

    public static Language Italian { get; } = new("it", ",", ".", "gen feb mar apr mag giu lug ago set ott nov dic");

    public static Language English { get; } = new("en", ".", ",", "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec");

    public string Code => code;

    public static Language FromCode(string? code) => code == English.Code ? English : Italian;

    public string T(string english, string italian) => this == English ? english : italian;

    public string T(Text text) => T(text.English, text.Italian);

    /// <summary>A choice as the API spells it, such as <c>non-resident</c>.</summary>
    public string Word(string word) => Glossary.Choices.TryGetValue(word, out var text) ? T(text) : word;

    public string Word<TChoice>(TChoice choice)
        where TChoice : struct, Enum => Word(choice.Word());

    /// <summary>A field as the API names it, such as <c>annual_kwh</c>.</summary>
    public string Label(string field) => Glossary.Fields.TryGetValue(field, out var text) ? T(text) : field;

    /// <summary>What a service said, which is always in English.</summary>
    public string Cause(string? english) =>
        this == English || english is null ? english ?? "" : Causes.InItalian(english);

    /// <summary>A line's name. An offer's own charges keep theirs.</summary>
    public string Component(string code) =>
        !code.Any(char.IsLower) && Glossary.Choices.TryGetValue(code.ToLowerInvariant().Replace('_', '-'), out var text)
            ? Capital(T(text))
            : T(code, ItalianNames.Component(code));

    /// <summary>With its band, and its quota where a component has several.</summary>
    public string Name(Line line) =>
        Component(line.Component)
        + (line.Band is null or Band.F0 ? "" : $" {line.Band}")
        + (
            line.Section is Section.Network or Section.System
                ? T($", {Word(line.Quota)} quota", $", quota {Word(line.Quota)}")
                : ""
        );

    public string Unit(Quota quota) =>
        quota switch
        {
            Quota.Energy => "€/kWh",
            Quota.Fixed => T("€/year", "€/anno"),
            Quota.Power => T("€/kW/year", "€/kW/anno"),
            Quota.Monthly => T("€/month", "€/mese"),
            _ => T("fraction", "frazione"),
        };

    public static string Capital(string text) =>
        text.Length == 0 || text.StartsWith("kW", StringComparison.Ordinal)
            ? text
            : char.ToUpperInvariant(text[0]) + text[1..];

    public string Euro(decimal? amount) => amount is { } euros ? $"{euros.ToString("N2", _numbers)}\u00a0€" : "";

    /// <summary>With every decimal that it has.</summary>
    public string Number(decimal? value) => value?.ToString("#,0.############################", _numbers) ?? "";

    public string Day(LocalDate? day) =>
        day is { } known
            ? T($"{known.Day}\u00a0{Month(known.ToYearMonth())}", $"{known.Day:D2}/{known.Month:D2}/{known.Year}")
            : "";

    public string Days(DayRange? days) => days is { } known ? $"{Day(known.From)} – {Day(known.To)}" : "";

    public string Month(YearMonth month) => $"{months.Split(' ')[month.Month - 1]}\u00a0{month.Year}";

    public string Time(Instant at) => $"{Day(at.InZone(Rome.Zone).Date)} {at.InZone(Rome.Zone).TimeOfDay:HH:mm}";

    /// <summary>
    /// Either mark may be the decimal one, but the other language's is refused where it could mean thousands.
    /// </summary>
    public decimal? Parse(string typed) =>
        PlainNumber().Match(typed) is { Success: true, Groups: [_, var mark, var decimals] }
        && !(mark.Value == group && decimals.Length == 3)
            ? decimal.Parse(
                typed.Replace(',', '.'),
                NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign,
                CultureInfo.InvariantCulture
            )
            : null;

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public string Typed(decimal value) => value.Plain().Replace(".", point, StringComparison.Ordinal);

    [GeneratedRegex(@"^-?[0-9]{1,15}(?:([.,])([0-9]{1,10}))?\z")]
    private static partial Regex PlainNumber();
}
