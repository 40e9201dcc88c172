namespace Billing.Pricing.Months;

/// <summary>A value that remembers how it was worked out. Arithmetic on terms builds a line's formula and collects its inputs.</summary>
internal sealed record Term(decimal Value, string Text, Input[] Inputs)
{
    public static implicit operator Term(decimal number) => new(number, number.Plain(), []);

    public static Term operator +(Term a, Term b) => Join(a.Value + b.Value, $"({a.Text} + {b.Text})", a, b);

    public static Term operator -(Term a, Term b) => Join(a.Value - b.Value, $"({a.Text} - {b.Text})", a, b);

    public static Term operator -(Term a) => new(-a.Value, $"-{a.Text}", a.Inputs);

    public static Term operator *(Term a, Term b) => Join(a.Value * b.Value, $"{a.Text} * {b.Text}", a, b);

    public static Term operator /(Term a, int b) => new(a.Value / b, $"{a.Text} / {b}", a.Inputs);

    public static Term Of(string name, decimal value, InputKind kind, string source) => new(value, name, [new Input(name, value, kind, source)]);

    public static Term Min(Term a, Term b) => Join(Math.Min(a.Value, b.Value), $"min({a.Text}, {b.Text})", a, b);

    public static Term AtLeastZero(Term a) => new(Math.Max(0, a.Value), $"max(0, {a.Text})", a.Inputs);

    public Term Rounded(int decimals) => new(Round.To(decimals, Value), $"round({Text}, {decimals})", Inputs);

    private static Term Join(decimal value, string text, Term a, Term b) => new(value, text, [.. a.Inputs, .. b.Inputs]);
}
