using System.Globalization;
using System.Text.RegularExpressions;
using Billing.Pdf.Words;
using Billing.Pricing.Calendar;

namespace Billing.Gateway.Console.Words;

/// <summary>Words, numbers and dates as one language writes them. A null value is written as nothing.</summary>
internal sealed partial class Language(string code, string decimalMark, string thousandsMark, string monthNames)
{
    private const string EveryDecimal = "#,0.############################";

    private readonly string[] _monthNames = monthNames.Split(' ');

    private readonly NumberFormatInfo _numbers = new()
    {
        NumberDecimalSeparator = decimalMark,
        NumberGroupSeparator = thousandsMark,
        NegativeSign = "−",
    };

    public static Language Italian { get; } =
        new("it", decimalMark: ",", thousandsMark: ".", "gen feb mar apr mag giu lug ago set ott nov dic");

    public static Language English { get; } =
        new("en", decimalMark: ".", thousandsMark: ",", "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec");

    public string Code => code;

    public static Language FromCode(string? code) => code == English.Code ? English : Italian;

    /// <summary>With a capital first letter, unless it starts with the unit kW or kWh.</summary>
    public static string Capitalise(string text)
    {
        if (text.Length == 0 || text.StartsWith("kW", StringComparison.Ordinal))
        {
            return text;
        }

        return char.ToUpperInvariant(text[0]) + text[1..];
    }

    /// <summary>Translates: of the two texts, it gives the one in this language.</summary>
    public string T(string english, string italian) => this == English ? english : italian;

    public string T(Text text) => T(text.English, text.Italian);

    /// <summary>Translates a choice as the API spells it, such as <c>non-resident</c>.</summary>
    public string Word(string word) => Glossary.Choices.TryGetValue(word, out var text) ? T(text) : word;

    public string Word<TChoice>(TChoice choice)
        where TChoice : struct, Enum => Word(choice.Word());

    /// <summary>Translates a field as the API names it, such as <c>annual_kwh</c>.</summary>
    public string Label(string field) => Glossary.Fields.TryGetValue(field, out var text) ? T(text) : field;

    /// <summary>Translates what a service said, which is always in English.</summary>
    public string Cause(string? english)
    {
        if (english is null)
        {
            return "";
        }

        return this == English ? english : Causes.InItalian(english);
    }

    /// <summary>What keeps a bill back: first its reasons for review, then the inputs that it waits for.</summary>
    public IEnumerable<string> HoldCauses(IEnumerable<string> review, IEnumerable<string> waitsFor)
    {
        var waits = waitsFor.Select(input => T("waits for ", "attende ") + Cause(input));
        return review.Select(Cause).Concat(waits);
    }

    /// <summary>The line's component, with its band, and with its quota where a component has several.</summary>
    public string LineName(Line line)
    {
        var name = ComponentName(line.Component);
        if (line.Band is not (null or Band.F0))
        {
            name += $" {line.Band}";
        }

        if (line.Section is Section.Network or Section.System)
        {
            name += T($", {Word(line.Quota)} quota", $", quota {Word(line.Quota)}");
        }

        return name;
    }

    public string Unit(Quota quota) =>
        quota switch
        {
            Quota.Energy => "€/kWh",
            Quota.Fixed => T("€/year", "€/anno"),
            Quota.Power => T("€/kW/year", "€/kW/anno"),
            Quota.Monthly => T("€/month", "€/mese"),
            Quota.Ratio => T("fraction", "frazione"),
        };

    public string Euro(decimal? amount) => amount is { } euros ? $"{euros.ToString("N2", _numbers)}\u00a0€" : "";

    /// <summary>With every decimal that it has.</summary>
    public string Number(decimal? value) => value?.ToString(EveryDecimal, _numbers) ?? "";

    /// <summary>Watt-hours, as a number of kWh.</summary>
    public string Kwh(long wh) => Number(wh / 1000m);

    public string Day(LocalDate? day)
    {
        if (day is not { } date)
        {
            return "";
        }

        return T($"{date.Day}\u00a0{Month(date.ToYearMonth())}", $"{date.Day:D2}/{date.Month:D2}/{date.Year}");
    }

    public string Days(DayRange? days) => days is { } range ? $"{Day(range.From)} – {Day(range.To)}" : "";

    public string Month(YearMonth month) => $"{_monthNames[month.Month - 1]}\u00a0{month.Year}";

    public string Time(Instant at)
    {
        var inRome = at.InZone(Rome.Zone);
        return $"{Day(inRome.Date)} {inRome.TimeOfDay:HH:mm}";
    }

    /// <summary>
    /// Reads a typed number. Either mark may be the decimal one, but the other language's is refused where it could
    /// mean thousands.
    /// </summary>
    public decimal? Parse(string typed)
    {
        if (PlainNumber().Match(typed) is not { Success: true, Groups: [_, var mark, var decimals] })
        {
            return null;
        }

        var couldMeanThousands = mark.Value == thousandsMark && decimals.Length == 3;
        if (couldMeanThousands)
        {
            return null;
        }

        var styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign;
        return decimal.Parse(typed.Replace(',', '.'), styles, CultureInfo.InvariantCulture);
    }

    /// <summary>Writes a number as <see cref="Parse"/> reads it.</summary>
    public string AsTyped(decimal value) => value.Plain().Replace(".", decimalMark, StringComparison.Ordinal);

    /// <summary>An offer's own charges keep their names. The system's have codes in capitals.</summary>
    private string ComponentName(string component)
    {
        var isCode = !component.Any(char.IsLower);
        if (isCode && Glossary.Choices.TryGetValue(component.ToLowerInvariant().Replace('_', '-'), out var text))
        {
            return Capitalise(T(text));
        }

        return T(component, ItalianNames.Component(component));
    }

    [GeneratedRegex(@"^-?[0-9]{1,15}(?:([.,])([0-9]{1,10}))?\z")]
    private static partial Regex PlainNumber();
}
