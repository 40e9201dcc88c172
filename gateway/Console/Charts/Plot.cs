using System.Text;

namespace Billing.Gateway.Console.Charts;

/// <summary>Where values fall in a chart's SVG. Its axis has round steps, and always shows zero.</summary>
internal sealed class Plot
{
    public const int Width = 1100;
    public const int Height = 220;
    public const int Left = 64;
    public const int Top = 10;
    public const int Bottom = Height - 26;

    private const int WidestSlot = 110;
    private const int MostSteps = 5;
    private const int FewestTicks = 2;

    // 1, 2 and 5 times each power of ten, from a millionth up.
    private static readonly decimal[] RoundSteps =
    [
        .. Enumerable
            .Range(-6, 20)
            .Select(power => (decimal)Math.Pow(10, power))
            .SelectMany(unit => new[] { unit, 2 * unit, 5 * unit }),
    ];

    // The width that each value has.
    private readonly decimal _slotWidth;

    /// <param name="slots">How many values stand side by side.</param>
    /// <param name="values">Every height that the axis must reach.</param>
    public Plot(int slots, IReadOnlyList<decimal> values)
    {
        Ticks = CalculateTicks(least: values.Append(0).Min(), most: values.Append(0).Max());
        _slotWidth = Math.Min(WidestSlot, (decimal)(Width - Left) / Math.Max(1, slots));
    }

    /// <summary>The values that are marked on the axis, from the lowest.</summary>
    public IReadOnlyList<decimal> Ticks { get; }

    /// <param name="across">How far into the slot: 0 is its left edge, and 1 its right.</param>
    public decimal X(int slot, decimal across = 0.5m) => Pricing.Round.To(1, Left + ((slot + across) * _slotWidth));

    public decimal Y(decimal value)
    {
        var shareOfAxis = (value - Ticks[0]) / (Ticks[^1] - Ticks[0]);
        return Pricing.Round.To(1, Bottom - (shareOfAxis * (Bottom - Top)));
    }

    /// <summary>An SVG path that breaks at each gap. A value between two gaps is a dot.</summary>
    public string ToPath(IReadOnlyList<decimal?> values)
    {
        var path = new StringBuilder();
        for (var slot = 0; slot < values.Count; slot++)
        {
            if (values[slot] is not { } value)
            {
                continue;
            }

            var continuesLine = slot > 0 && values[slot - 1] is not null;
            if (continuesLine)
            {
                path.Append(null, $"L{X(slot)} {Y(value)}");
            }
            else
            {
                // "h0" is a stroke of no length, whose round ends make the dot.
                path.Append(null, $"M{X(slot)} {Y(value)}h0");
            }
        }

        return path.ToString();
    }

    private static List<decimal> CalculateTicks(decimal least, decimal most)
    {
        var step = ChooseStep(span: most - least);
        var first = Math.Floor(least / step);
        var last = Math.Ceiling(most / step);
        var count = Math.Max(FewestTicks, (int)(last - first) + 1);
        return [.. Enumerable.Range(0, count).Select(n => (first + n) * step)];
    }

    private static decimal ChooseStep(decimal span) =>
        span == 0 ? 1 : RoundSteps.FirstOrDefault(step => step * MostSteps >= span, defaultValue: span);
}
