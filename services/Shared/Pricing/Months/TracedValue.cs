using System.Globalization;

namespace Billing.Pricing.Months;

/// <summary>
/// A value that remembers how it was worked out. Arithmetic on terms builds a line's formula and collects its inputs.
/// </summary>
internal sealed record TracedValue(decimal Value, string Text, Input[] Inputs)
{
    public static TracedValue Zero { get; } = 0m;

    public static implicit operator TracedValue(decimal number) =>
        new(number, number.Scale == 0 ? number.ToString(CultureInfo.InvariantCulture) : number.Plain(), []);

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
    public Input[] DistinctInputs()
    {
        for (var later = 1; later < Inputs.Length; later++)
        {
            for (var earlier = 0; earlier < later; earlier++)
            {
                if (Inputs[earlier].Name == Inputs[later].Name)
                {
                    return [.. Inputs.Distinct()];
                }
            }
        }

        return Inputs;
    }

    private static TracedValue Join(decimal value, string text, TracedValue a, TracedValue b) =>
        new(
            value,
            text,
            a.Inputs.Length == 0 ? b.Inputs
                : b.Inputs.Length == 0 ? a.Inputs
                : Both(a.Inputs, b.Inputs)
        );

    /// <summary>Plain loops, since a bulk copy of so few references costs more than it saves.</summary>
    private static Input[] Both(Input[] first, Input[] second)
    {
        var both = new Input[first.Length + second.Length];
        for (var n = 0; n < both.Length; n++)
        {
            both[n] = n < first.Length ? first[n] : second[n - first.Length];
        }

        return both;
    }
}
