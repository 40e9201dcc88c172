using Billing.Invoicing.Bills;
using Billing.Pricing;
using Billing.Pricing.Months;

namespace Billing.UnitTests.Life;

/// <summary>Checks one supply's bills against the hidden truth, once its story is over.</summary>
internal sealed class LifeAudit(PodStory story, TrueSupply truth)
{
    private const decimal Cent = 0.01m;

    private Office Office => story.Pod[truth.Holder];

    private IReadOnlyList<Bill> Bills => Office.Bills;

    public void Check()
    {
        IsClosed();
        HasTheTrueTerms();

        var fresh = MeasureAfresh();
        MeasuresTheTruth(fresh);
        BillsEachKwhOnce(fresh);
        BillsAFreshRating([.. fresh.SelectMany(Rate)]);
    }

    private static Energy Sum(IEnumerable<Stretch> stretches) =>
        stretches.Aggregate(default(Energy), (sum, stretch) => sum + stretch.Wh);

    /// <summary>
    /// The stretches that must add up to the truth although a reading is missing. If a quantity covers the open days,
    /// and registers start within it, only its own month is known: the rest is spread by days.
    /// </summary>
    private static List<Stretch> SelectMeasured(List<Stretch> stretches)
    {
        var filler = stretches.Find(stretch => stretch.Basis.Contains("quantity, less", StringComparison.Ordinal));
        return filler is null
            ? stretches.FindAll(stretch => stretch.Quality != Quality.Estimated)
            : stretches.FindAll(stretch => stretch.Days.To.ToYearMonth() == filler.Days.To.ToYearMonth());
    }

    private void IsClosed()
    {
        var ledger = Office.Ledger;
        Require(ledger.Hold is null, $"its bill still waits for {string.Join("; ", Office.WaitsFor)}");
        Require(ledger.Account.ClosedAt == truth.End, $"it was last closed at {ledger.Account.ClosedAt?.Iso()}");
        Require(!ledger.Years.Any(year => year.Open), "a plan year is still open");
    }

    private void HasTheTrueTerms()
    {
        var supply = Office.Supply;
        foreach (var day in truth.Days.EachDay())
        {
            var terms = TrueTerms.From(supply.TermsOn(day));
            if (terms != truth.TermsOn(day))
            {
                Fail($"its terms on {day.Iso()} are {terms}, but truly {truth.TermsOn(day)}");
            }
        }
    }

    /// <summary>Its months, measured once: from every file together, and only the final contracts.</summary>
    private List<MonthConsumption> MeasureAfresh()
    {
        var point = new MeteredPoint(Example.Pod).Receive(story.AllMeterData, "every file");
        foreach (var office in story.Pod.Offices)
        {
            point.Supplying(office.Supply);
        }

        var id = Office.Supply.Id;
        point.Close(new ClosedSupply(id, truth.End.ToYearMonth()));
        var months = truth
            .Days.EachMonth()
            .Select(month => point.Told.Last(told => told.Supply == id && told.Month == month))
            .ToList();
        Assert.All(months, month => Assert.Null(month.Problem));
        return months;
    }

    /// <summary>
    /// Between two known readings that close a month or the supply, the months have exactly what was drawn. Where the
    /// opening or the closing reading never came, that holds for the days that are not marked as estimated.
    /// </summary>
    private void MeasuresTheTruth(List<MonthConsumption> months)
    {
        var first = truth.Start;
        foreach (var last in months.Select(month => month.Days.To))
        {
            if (story.KnownDays.ContainsKey(last) || last == truth.End)
            {
                var days = new DayRange(first, last);
                MeasuresTheTruth(
                    days,
                    [.. months.Where(month => days.Contains(month.Days.To)).SelectMany(month => month.Stretches)]
                );
                first = last.PlusDays(1);
            }
        }
    }

    private void MeasuresTheTruth(DayRange days, List<Stretch> stretches)
    {
        var hasOpening = story.KnownDays.TryGetValue(days.From.PlusDays(-1), out var openingError);
        var hasClosing = story.KnownDays.TryGetValue(days.To, out var closingError);
        var counted = hasOpening && hasClosing ? stretches : SelectMeasured(stretches);
        var measured = Sum(counted);
        var drawn = counted.Aggregate(default(Energy), (sum, stretch) => sum + story.Consumption.DrawnIn(stretch.Days));

        // An estimated border is billed as it stands. It may put energy in the wrong band, but only its total counts.
        var error = hasOpening && hasClosing ? closingError - openingError : default;
        var isRight = error == default ? measured == drawn : measured.Total == (drawn + error).Total;
        Require(isRight, $"{days} has {MeterFlows.Show(measured)} kWh, but truly {MeterFlows.Show(drawn + error)}");
    }

    private void BillsEachKwhOnce(List<MonthConsumption> months)
    {
        var shown = Bills.SelectMany(bill => bill.Months).ToList();
        Assert.Distinct(shown.Select(month => month.Month));

        var billed = shown.ToDictionary(
            month => month.Month,
            month => Office.Ledger.CostOf(month.Month, month.Version).Kwh
        );
        Assert.Equal(Bills.Sum(bill => bill.Kwh), billed.Values.Sum());
        foreach (var again in Bills.SelectMany(bill => bill.Recalculated))
        {
            billed[again.Month] += again.Kwh;
        }

        var measured = months.ToDictionary(month => month.Month, month => Round.Kwh(month.Wh().Total));
        foreach (var month in billed.Keys.Union(measured.Keys))
        {
            var billedKwh = billed.GetValueOrDefault(month);
            var rightKwh = measured.GetValueOrDefault(month);
            Require(billedKwh == rightKwh, $"{month.Iso()} was billed {billedKwh} kWh in all, and not {rightKwh}");
        }
    }

    private IReadOnlyList<Line> Rate(MonthConsumption month)
    {
        var priced = MonthPricer.Price(Office.Supply, month, Office.Tariffs.Lists);
        Assert.Empty(priced.WaitsFor);
        return Assert.IsType<MonthCost>(priced.Cost).Lines;
    }

    /// <summary>
    /// Off a plan, the taxable amount at each rate is exact. On one it may be off by a cent a bill, and lower by what
    /// was waived. At a rate that the fresh rating lacks, nothing is left taxed.
    /// </summary>
    private void BillsAFreshRating(List<Line> fresh)
    {
        var canone = fresh.Where(line => line.VatRate is null).Sum(line => line.Amount);
        Require(Bills.Sum(bill => bill.Canone) == canone, $"its canone does not add up to {canone}");

        var planItems = Bills.SelectMany(bill => bill.Plan?.Items ?? []);
        var waived = -planItems.Where(item => item.Kind == ItemKind.Waiver).Sum(item => item.Amount);
        var slack = Cent * Bills.Count(bill => bill.Plan is not null);
        var vatLines = Bills.SelectMany(bill => bill.VatLines).ToLookup(line => line.Rate);
        var unbilledGross = 0m;
        foreach (
            var rate in vatLines.Select(lines => lines.Key).Union(fresh.Select(line => line.VatRate).OfType<decimal>())
        )
        {
            var rated = fresh.Where(line => line.VatRate == rate).Sum(line => line.Amount);
            var taxable = vatLines[rate].Sum(line => line.Taxable);
            var isNear = taxable <= rated + slack && taxable >= rated - (waived / (1 + rate)) - slack;
            var isRight = rated == 0 ? taxable == 0 : isNear;
            Require(isRight, $"{taxable} was billed at {rate.Plain()} VAT, but a fresh rating has {rated}");

            var vat = vatLines[rate].Sum(line => line.Vat);
            Require(
                Math.Abs(vat - (taxable * rate)) <= Cent * Bills.Count,
                $"{vat} is not {rate.Plain()} of {taxable}"
            );
            unbilledGross += (rated - taxable) * (1 + rate);
        }

        Require(Math.Abs(unbilledGross - waived) <= slack, $"{unbilledGross} was left unbilled, and {waived} waived");
    }

    private void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            Fail(otherwise);
        }
    }

    private void Fail(string why) => Assert.Fail($"{truth.Name}: {why}");
}
