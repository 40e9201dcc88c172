using Billing.MeterReading.Meters;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Finds from actual registers whether a curve must be multiplied by Ka or came multiplied. Days on which they are
/// silent follow the nearest earlier days with the same Ka on which they speak, else the nearest later, else the
/// reader. Days that fit neither way get a problem.
/// </summary>
internal sealed class CurveScaleCheck
{
    private const int Percent = 100;

    private readonly Dictionary<LocalDate, Scale> _shown = [];
    private readonly Dictionary<LocalDate, string> _problems = [];

    /// <param name="days">In date order.</param>
    /// <param name="registers">In date order.</param>
    public CurveScaleCheck(IReadOnlyList<CurveDayTotal> days, List<MeasuredSpan> registers)
    {
        Days = days;
        if (days.Any(IsInDoubt))
        {
            CompareAll(days, registers);
            Days = Rescale(days);
        }
    }

    private enum Scale
    {
        Multiplied,
        AsWritten,
    }

    public IReadOnlyList<CurveDayTotal> Days { get; }

    public IEnumerable<MeasuredSpan> BuildSpans()
    {
        foreach (var day in Days)
        {
            var span = MeasuredSpan.FromCurveDay(day);
            yield return _problems.TryGetValue(day.Day, out var problem) ? span with { Problem = problem } : span;
        }
    }

    private static bool IsInDoubt(CurveDayTotal day) => day.OtherReading is not null;

    private static CurveDayTotal ToScale(CurveDayTotal day, Scale scale) =>
        scale switch
        {
            Scale.Multiplied => day.AsMultiplied(),
            Scale.AsWritten => day.AsWritten(),
        };

    private static string DescribeMisfit(Comparison comparison, MeasuredSpan registers)
    {
        var multiplied = Round.Kwh(comparison.MultipliedWh).Plain();
        var written = Round.Kwh(comparison.WrittenWh).Plain();
        var read = Round.Kwh(comparison.RegistersWh).Plain();
        var basis = registers.Basis;
        return $"the load curve gives {multiplied} kWh times Ka and {written} as written, but {basis} give {read}";
    }

    /// <summary>
    /// Registers with few decimals may fit both ways on every single day, so such days are added up until they tell.
    /// </summary>
    private void CompareAll(IReadOnlyList<CurveDayTotal> days, List<MeasuredSpan> registers)
    {
        var actualDays = days.Where(day => day.Quality == Quality.Actual).ToDictionary(day => day.Day);
        Comparison? undecided = null;
        foreach (var span in registers.Where(span => span is { IsActual: true, Problem: null }))
        {
            var covered = span.Days.EachDay().Where(actualDays.ContainsKey).Select(day => actualDays[day]).ToList();
            if (!covered.Exists(IsInDoubt))
            {
                continue;
            }

            var own = Comparison.Between(span, covered);
            var comparison = undecided is not null && undecided.IsContinuedBy(own) ? undecided.Join(own) : own;
            undecided = comparison.FitsBothWays ? comparison : null;
            if (own is { FitsMultiplied: false, FitsAsWritten: false })
            {
                Note(_problems, own.Days, DescribeMisfit(own, span));
            }
            else if (comparison.FitsMultiplied != comparison.FitsAsWritten)
            {
                Note(_shown, comparison.Days, comparison.FitsMultiplied ? Scale.Multiplied : Scale.AsWritten);
            }
        }

        static void Note<T>(Dictionary<LocalDate, T> findings, DayRange days, T finding)
        {
            foreach (var day in days.EachDay())
            {
                findings[day] = finding;
            }
        }
    }

    private List<CurveDayTotal> Rescale(IReadOnlyList<CurveDayTotal> days)
    {
        List<CurveDayTotal> rescaled = [];
        foreach (var withSameKa in days.GroupBy(day => day.Constants?.Ka))
        {
            var scale = withSameKa.Select(FindShown).FirstOrDefault(shown => shown is not null);
            foreach (var day in withSameKa)
            {
                scale = FindShown(day) ?? scale;
                rescaled.Add(scale is { } shown ? ToScale(day, shown) : day);
            }
        }

        return [.. rescaled.OrderBy(day => day.Day)];
    }

    private Scale? FindShown(CurveDayTotal day) => _shown.TryGetValue(day.Day, out var scale) ? scale : null;

    /// <summary>What the registers give for some days, beside the two readings of their curve.</summary>
    /// <param name="IsWhole">Whether each of the days has a curve. If not, the registers may give more.</param>
    private sealed record Comparison(
        DayRange Days,
        bool IsWhole,
        long RegistersWh,
        long ToleranceWh,
        long MultipliedWh,
        long WrittenWh
    )
    {
        public bool FitsMultiplied => Fits(MultipliedWh);

        public bool FitsAsWritten => Fits(WrittenWh);

        public bool FitsBothWays => FitsMultiplied && FitsAsWritten;

        public static Comparison Between(MeasuredSpan registers, List<CurveDayTotal> curve) =>
            new(
                registers.Days,
                IsWhole: curve.Count == registers.Days.Count,
                registers.Wh.Total,
                registers.ToleranceWh,
                MultipliedWh: curve.Sum(day => day.AsMultiplied().Wh.Total),
                WrittenWh: curve.Sum(day => day.AsWritten().Wh.Total)
            );

        /// <summary>Days that tell by themselves are not added to others.</summary>
        public bool IsContinuedBy(Comparison next)
        {
            var areAdjacent = Days.To.PlusDays(1) == next.Days.From;
            return areAdjacent && IsWhole && next is { IsWhole: true, FitsBothWays: true };
        }

        /// <summary>Missing decimals hide no more over many days than over one: only the 1% adds up.</summary>
        public Comparison Join(Comparison next) =>
            this with
            {
                Days = Days with { To = next.Days.To },
                RegistersWh = RegistersWh + next.RegistersWh,
                ToleranceWh = Math.Max(ToleranceWh + (next.RegistersWh / Percent), next.ToleranceWh),
                MultipliedWh = MultipliedWh + next.MultipliedWh,
                WrittenWh = WrittenWh + next.WrittenWh,
            };

        private bool Fits(long curveWh)
        {
            var surplus = RegistersWh - curveWh;
            return surplus >= -ToleranceWh && (!IsWhole || surplus <= ToleranceWh);
        }
    }
}
