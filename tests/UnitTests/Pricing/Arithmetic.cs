using System.Globalization;
using System.Text.RegularExpressions;

namespace Billing.UnitTests.Pricing;

/// <summary>
/// Works out a line's formula from its text and its own inputs, as a customer with a calculator would. It shares no
/// code with the product.
/// </summary>
internal sealed partial class Arithmetic
{
    private readonly Queue<string> _tokens;
    private readonly Dictionary<string, decimal> _inputs;

    private Arithmetic(Line line) =>
        (_tokens, _inputs) = (
            new(Token().Matches(line.Formula).Select(match => match.Value)),
            line.Inputs.ToDictionary(input => input.Name, input => input.Value)
        );

    public static decimal ValueOf(Line line)
    {
        var arithmetic = new Arithmetic(line);
        var value = arithmetic.Sum();
        Assert.Empty(arithmetic._tokens);
        return value;
    }

    public static decimal HalfAway(decimal value, int decimals)
    {
        var step = new decimal(1, 0, 0, false, (byte)decimals);
        return Math.Sign(value) * Math.Floor((Math.Abs(value) / step) + 0.5m) * step;
    }

    private decimal Sum()
    {
        var value = Product();
        while (_tokens.TryPeek(out var next) && next is "+" or "-")
        {
            value = _tokens.Dequeue() == "+" ? value + Product() : value - Product();
        }

        return value;
    }

    private decimal Product()
    {
        var value = Atom();
        while (_tokens.TryPeek(out var next) && next is "*" or "/")
        {
            value = _tokens.Dequeue() == "*" ? value * Atom() : value / Atom();
        }

        return value;
    }

    private decimal Atom() =>
        _tokens.Dequeue() switch
        {
            "-" => -Atom(),
            "(" => SumUpTo(")"),
            "min(" => Math.Min(SumUpTo(","), SumUpTo(")")),
            "max(" => Math.Max(SumUpTo(","), SumUpTo(")")),
            "round(" => HalfAway(SumUpTo(","), (int)SumUpTo(")")),
            [>= '0' and <= '9', ..] number => decimal.Parse(number, CultureInfo.InvariantCulture),
            var name => _inputs[name],
        };

    private decimal SumUpTo(string end)
    {
        var value = Sum();
        Assert.Equal(end, _tokens.Dequeue());
        return value;
    }

    [GeneratedRegex(@"[\w.]+\(?|\S")]
    private static partial Regex Token();
}
