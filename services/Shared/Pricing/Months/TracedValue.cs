using System.Globalization;

namespace Billing.Pricing.Months;

/// <summary>
/// A value that remembers how it was worked out. Arithmetic on such values builds a line's formula and collects its
/// inputs.
/// </summary>
internal sealed record TracedValue(decimal Value, string Text, Input[] Inputs)
{
    public static TracedValue Zero { get; } = 0m;

    public static implicit operator TracedValue(decimal number)
    {
        var text = number.Scale == 0 ? number.ToString(CultureInfo.InvariantCulture) : number.Plain();
        return new TracedValue(number, text, []);
    }

    public static TracedValue operator +(TracedValue a, TracedValue b) =>
        Join(a.Value + b.Value, $"({a.Text} + {b.Text})", a, b);

    public static TracedValue operator -(TracedValue a, TracedValue b) =>
        Join(a.Value - b.Value, $"({a.Text} - {b.Text})", a, b);

    public static TracedValue operator -(TracedValue a) => new(-a.Value, $"-{a.Text}", a.Inputs);

    public static TracedValue operator *(TracedValue a, TracedValue b) =>
        Join(a.Value * b.Value, $"{a.Text} * {b.Text}", a, b);

    public static TracedValue operator /(TracedValue a, int b) => new(a.Value / b, $"{a.Text} / {b}", a.Inputs);

    public static TracedValue FromInput(string name, decimal value, InputKind kind, string source) =>
        new(value, name, [new Input(name, value, kind, source)]);

    public static TracedValue Min(TracedValue a, TracedValue b) =>
        Join(Math.Min(a.Value, b.Value), $"min({a.Text}, {b.Text})", a, b);

    public static TracedValue AtLeastZero(TracedValue a) => new(Math.Max(0, a.Value), $"max(0, {a.Text})", a.Inputs);

    public TracedValue Rounded(int decimals) => new(Round.To(decimals, Value), $"round({Text}, {decimals})", Inputs);

    /// <summary>
    /// Each input once, in the order of first use. A name seldom repeats, and only then is a hash set worth its cost.
    /// </summary>
    public Input[] DistinctInputs() => HasRepeatedName() ? [.. Inputs.Distinct()] : Inputs;

    private bool HasRepeatedName()
    {
        for (var later = 1; later < Inputs.Length; later++)
        {
            for (var earlier = 0; earlier < later; earlier++)
            {
                if (Inputs[earlier].Name == Inputs[later].Name)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static TracedValue Join(decimal value, string text, TracedValue a, TracedValue b) =>
        new(value, text, Concatenate(a.Inputs, b.Inputs));

    /// <summary>A plain loop, since a bulk copy of so few references costs more than it saves.</summary>
    private static Input[] Concatenate(Input[] first, Input[] second)
    {
        if (first.Length == 0)
        {
            return second;
        }

        if (second.Length == 0)
        {
            return first;
        }

        var both = new Input[first.Length + second.Length];
        for (var n = 0; n < both.Length; n++)
        {
            both[n] = n < first.Length ? first[n] : second[n - first.Length];
        }

        return both;
    }
}
