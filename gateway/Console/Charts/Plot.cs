using System.Text;

namespace Billing.Gateway.Console.Charts;

/// <summary>Where values fall in a chart. Its axis has round steps, and always shows zero.</summary>
internal sealed class Plot
{
    public const int Width = 1100;
    public const int Height = 220;
    public const int Left = 64;
    public const int Top = 10;
    public const int Bottom = Height - 26;

    private static readonly decimal[] RoundSteps =
    [
        .. Enumerable
            .Range(-6, 20)
            .SelectMany(_ => new[] { 1, 2, 5 }, (power, times) => times * (decimal)Math.Pow(10, power)),
    ];

    public Plot(int count, IReadOnlyList<decimal> values)
    {
        var (least, most) = (values.Append(0).Min(), values.Append(0).Max());
        var step = least == most ? 1 : RoundSteps.FirstOrDefault(step => step * 5 >= most - least, most - least);
        var first = Math.Floor(least / step);
        Ticks =
        [
            .. Enumerable
                .Range(0, Math.Max(2, (int)(Math.Ceiling(most / step) - first) + 1))
                .Select(n => (first + n) * step),
        ];
        Slot = Math.Min(110, (decimal)(Width - Left) / Math.Max(1, count));
    }

    public IReadOnlyList<decimal> Ticks { get; }

    /// <summary>The width that each value has.</summary>
    public decimal Slot { get; }

    public decimal X(int index, decimal into = 0.5m) => Pricing.Round.To(1, Left + ((index + into) * Slot));

    public decimal Y(decimal value) =>
        Pricing.Round.To(1, Bottom - ((value - Ticks[0]) / (Ticks[^1] - Ticks[0]) * (Bottom - Top)));

    /// <summary>An SVG path that breaks at each gap. A value between two gaps is a dot.</summary>
    public string Line(IReadOnlyList<decimal?> values)
    {
        var path = new StringBuilder();
        foreach (var (n, value) in values.Index().Where(each => each.Item is not null))
        {
            path.Append(null, $"{(n > 0 && values[n - 1] is not null ? "L" : "M")}{X(n)} {Y(value!.Value)}")
                .Append(n > 0 && values[n - 1] is not null ? "" : "h0");
        }

        return path.ToString();
    }
}
