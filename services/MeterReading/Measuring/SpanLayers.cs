using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>Spans laid over the calendar, in date order, with no day in two of them.</summary>
internal sealed class SpanLayers
{
    private readonly List<MeasuredSpan> _spans = [];

    /// <summary>The last day that any span covers.</summary>
    public LocalDate? LastDay => _spans.Count > 0 ? _spans[^1].Days.To : null;

    /// <summary>
    /// The spans that touch these days, each cut to them. Energy between two readings is spread by days.
    /// </summary>
    public List<MeasuredSpan> SpansOver(DayRange days)
    {
        List<MeasuredSpan> spans = [];
        for (var index = FindFirstReaching(days.From); index < _spans.Count; index++)
        {
            if (_spans[index].Days.Overlap(days) is not { } shared)
            {
                break;
            }

            spans.Add(_spans[index].CutTo(shared));
        }

        return spans;
    }

    /// <summary>Gives the span those of its days that are still open.</summary>
    public void Lay(MeasuredSpan span)
    {
        var laid = SpansOver(span.Days);
        if (laid.Count == 0)
        {
            Insert(span);
            return;
        }

        var gaps = laid.FindGapsIn(span.Days);
        var problem = span.Problem ?? FindMismatch(span, laid, gaps);
        if (gaps.Count == 0)
        {
            CheckCurveDays(span, problem);
        }
        else
        {
            FillGaps(span, laid, gaps, problem);
        }
    }

    /// <summary>
    /// Gives the span all of its days. Those that had them keep their other days, and pass on the peak and the reactive
    /// energy that it lacks.
    /// </summary>
    public void Replace(MeasuredSpan span)
    {
        var replaced = SpansOver(span.Days);
        var first = FindFirstReaching(span.Days.From);
        var touched = _spans.GetRange(first, replaced.Count);
        _spans.RemoveRange(first, replaced.Count);
        foreach (var (whole, part) in touched.Zip(replaced))
        {
            foreach (var rest in new List<MeasuredSpan> { part }.FindGapsIn(whole.Days))
            {
                Insert(whole.CutTo(rest));
            }
        }

        Energy? measuredVarh = replaced.Exists(part => part.Varh is not null) ? replaced.SumVarh() : null;
        var measuredPeakKw = replaced.Max(part => part.PeakKw);
        Insert(span with { Varh = span.Varh ?? measuredVarh, PeakKw = span.PeakKw ?? measuredPeakKw });
    }

    /// <summary>
    /// A span may not have less energy than is already laid on its days. It may have more only if there are open days
    /// to take it.
    /// </summary>
    private static string? FindMismatch(MeasuredSpan span, List<MeasuredSpan> laid, List<DayRange> gaps)
    {
        var laidWh = laid.SumWh().Total;
        var surplus = span.Wh.Total - laidWh;
        var hasTooLittle = surplus < -span.ToleranceWh;
        var hasTooMuch = gaps.Count == 0 && surplus > span.ToleranceWh;
        if (!hasTooLittle && !hasTooMuch)
        {
            return null;
        }

        var laidKwh = Round.Kwh(laidWh).Plain();
        var spanKwh = Round.Kwh(span.Wh.Total).Plain();
        return $"for {span.Days} {laid[0].Basis} gives {laidKwh} kWh, but {span.Basis} give {spanKwh}";
    }

    /// <summary>The open days get what is left, so that the days together still add up to the registers.</summary>
    private void FillGaps(MeasuredSpan span, List<MeasuredSpan> laid, List<DayRange> gaps, string? problem)
    {
        var whLeft = EnergyRemainder.Calculate(span.Wh, laid.SumWh());
        Energy? varhLeft = span.Varh is { } varh ? EnergyRemainder.Calculate(varh, laid.SumVarh()) : null;
        var openDays = gaps.Sum(gap => gap.Count);
        var filledDays = 0;
        foreach (var gap in gaps)
        {
            var filler = span with
            {
                Days = gap,
                Wh = ShareFor(gap, whLeft),
                Varh = varhLeft is { } left ? ShareFor(gap, left) : null,
                Basis = $"{span.Basis}, less {laid[0].Basis}",
                Problem = problem,
            };
            Insert(filler);
            filledDays += gap.Count;
        }

        // A difference of running totals, so that rounding loses no Wh.
        Energy ShareFor(DayRange gap, Energy whole) =>
            Apportion.Scale(whole, filledDays + gap.Count, openDays) - Apportion.Scale(whole, filledDays, openDays);
    }

    /// <summary>
    /// Registers over days that a curve already covers add no energy. They may still fault it, or bring the reactive
    /// energy that it lacks. They never lift a problem that it has.
    /// </summary>
    private void CheckCurveDays(MeasuredSpan registers, string? problem)
    {
        var mustAgree = registers.ChecksCurve && registers.IsActual;
        var disagreement = mustAgree ? problem : null;
        var first = FindFirstReaching(registers.Days.From);
        for (var index = first; index < _spans.Count && _spans[index].Days.From <= registers.Days.To; index++)
        {
            var day = _spans[index];
            if (day.IsCurveDay)
            {
                _spans[index] = day with
                {
                    Problem = day.Problem ?? disagreement,
                    Varh = day.Varh ?? registers.VarhOver(day.Days),
                };
            }
        }
    }

    private void Insert(MeasuredSpan span) => _spans.Insert(FindFirstReaching(span.Days.From), span);

    /// <summary>The place of the first span that ends on that day or later. A smart meter has a span a day.</summary>
    private int FindFirstReaching(LocalDate day)
    {
        var low = 0;
        var high = _spans.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (_spans[middle].Days.To < day)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
