using Billing.Pricing;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Bills;

/// <summary>
/// Gives bills every line: those of their months, then the recalculations, one-off items, a plan's adjustment, and VAT.
/// </summary>
internal static class BillLines
{
    /// <summary>The ratings that a bill's lines come from.</summary>
    public static IEnumerable<string> CostIds(Bill bill)
    {
        foreach (var month in bill.Months)
        {
            yield return CostCopy.IdOf(bill.Supply, month.Month, month.Version);
        }

        foreach (var recalculation in bill.Recalculated)
        {
            yield return CostCopy.IdOf(bill.Supply, recalculation.Month, recalculation.FromVersion);
            yield return CostCopy.IdOf(bill.Supply, recalculation.Month, recalculation.ToVersion);
        }
    }

    /// <param name="costOf">Gives one version of a month's rating.</param>
    public static IEnumerable<Line> Build(Bill bill, Func<YearMonth, int, MonthCost> costOf)
    {
        if (bill.Cancellation is null)
        {
            return Charges(bill, costOf);
        }

        // A credit note that cancels a bill has that bill's lines, with their signs reversed.
        var cancelled = bill.Reversed() with { Number = bill.RequiredCorrects.Number };
        return Charges(cancelled, costOf).Select(Reverse);
    }

    private static Line Reverse(Line line) =>
        line with
        {
            UnitPrice = -line.UnitPrice,
            Amount = -line.Amount,
            Formula = $"-({line.Formula})",
        };

    private static IEnumerable<Line> Charges(Bill bill, Func<YearMonth, int, MonthCost> costOf)
    {
        var months = bill.Months.SelectMany(month => costOf(month.Month, month.Version).Lines);
        var recalculations = bill.Recalculated.SelectMany(month => RecalculationLines(bill.Supply, month, costOf));
        var items = bill.Items.Select(item => ItemLine(bill, item));
        var adjustments = bill.Adjustments.Select(adjustment => AdjustmentLine(bill, adjustment));
        var vat = bill.VatLines.Select(atRate => LineForVat(bill, atRate));
        return months.Concat(recalculations).Concat(items).Concat(adjustments).Concat(vat);
    }

    /// <summary>One line for each VAT rate, and one for the canone, which has none.</summary>
    private static IEnumerable<Line> RecalculationLines(
        SupplyId supply,
        Recalculation recalculation,
        Func<YearMonth, int, MonthCost> costOf
    )
    {
        var month = recalculation.Month;
        var billed = costOf(month, recalculation.FromVersion);
        var rated = costOf(month, recalculation.ToVersion);
        IEnumerable<Charged> differences = recalculation.Taxable;
        if (recalculation.Canone != 0)
        {
            differences = differences.Append(new Charged(recalculation.Canone, VatRate: null));
        }

        return differences.Select(difference => new Line
        {
            Section = difference.VatRate is null ? Section.Canone : Section.Recalculations,
            Component = "RECALCULATION",
            Quota = Quota.Monthly,
            Days = DayRange.Of(month),
            Quantity = 1,
            Unit = "month",
            UnitPrice = difference.Amount,
            Amount = difference.Amount,
            VatRate = difference.VatRate,
            Formula = "rated - billed",
            Inputs =
            [
                SumAtRate("rated", rated, recalculation.ToVersion, difference.VatRate),
                SumAtRate("billed", billed, recalculation.FromVersion, difference.VatRate),
            ],
        });

        Input SumAtRate(string name, MonthCost cost, int version, decimal? vatRate)
        {
            var sum = cost.Lines.Where(line => line.VatRate == vatRate).Sum(line => line.Amount);
            return new Input(name, sum, InputKind.Amount, Sources.Rating(supply, month, version));
        }
    }

    private static Line ItemLine(Bill bill, BillItem item)
    {
        var component = item.Kind.Word().ToUpperInvariant().Replace('-', '_');
        return LumpSum(bill, Section.Other, component, item.Amount) with
        {
            VatRate = item.VatRate,
            Formula = item.Formula,
            Inputs = item.Inputs,
        };
    }

    /// <summary>
    /// At the plan's VAT rate it brings the bill to the agreed amount. At any other it takes off what the plan stands
    /// in for, and adds what the plan taxes at that rate.
    /// </summary>
    private static Line AdjustmentLine(Bill bill, Charged adjustment)
    {
        var line = LumpSum(bill, Section.OfferAdjustment, "OFFER_ADJUSTMENT", adjustment.Amount) with
        {
            VatRate = adjustment.VatRate,
        };
        if (bill.Plan is not { } plan || plan.VatRate != adjustment.VatRate)
        {
            return ExplainAtOtherRate(bill, line);
        }

        var vat = bill.VatLines.Single(atRate => atRate.Rate == plan.VatRate);
        var planItems = plan.Items.Select((item, position) => PlanItemInput(bill, item, position)).ToList();
        List<Input> takenOff = [BillInput(bill, "canone_inside", plan.CanoneInside)];
        if (plan.AtOtherRates.Count > 0)
        {
            var grossAtOtherRates = plan.AtOtherRates.Sum(taxed => GrossOnBill(bill, taxed));
            takenOff.Add(BillInput(bill, "gross_at_other_rates", grossAtOtherRates));
        }

        var agreed = planItems.Sum(item => item.Value) - takenOff.Sum(item => item.Value);
        var grossOnTop = vat.Taxable + vat.Vat - agreed;
        var sumOfItems = string.Join(" + ", planItems.Select(item => item.Name));
        var deductions = string.Join(" - ", takenOff.Select(item => item.Name));
        return line with
        {
            Formula = $"round(({sumOfItems} - {deductions} + gross_on_top) / (1 + VAT), 2) - other_lines",
            Inputs =
            [
                .. planItems,
                .. takenOff,
                BillInput(bill, "gross_on_top", grossOnTop),
                VatRateInput(vat),
                BillInput(bill, "other_lines", vat.Taxable - adjustment.Amount),
            ],
        };
    }

    private static Line ExplainAtOtherRate(Bill bill, Line adjustment)
    {
        if (bill.Plan?.AtOtherRates.FirstOrDefault(other => other.VatRate == adjustment.VatRate) is not { } taxed)
        {
            return adjustment with { Formula = "-covered", Inputs = [BillInput(bill, "covered", -adjustment.Amount)] };
        }

        return adjustment with
        {
            Formula = "plan_at_this_rate - covered",
            Inputs =
            [
                BillInput(bill, "plan_at_this_rate", taxed.Amount),
                BillInput(bill, "covered", taxed.Amount - adjustment.Amount),
            ],
        };
    }

    /// <summary>What a taxable amount adds to the bill, where VAT is rounded once on all that has its rate.</summary>
    public static decimal GrossOnBill(Bill bill, Charged taxed)
    {
        var vat = bill.VatLines.Single(atRate => atRate.Rate == taxed.VatRate);
        var rest = taxed with { Amount = vat.Taxable - taxed.Amount };
        return vat.Taxable + vat.Vat - rest.Gross();
    }

    /// <summary>At a plan's rate the gross sum was agreed, so VAT is the rest of it.</summary>
    private static Line LineForVat(Bill bill, VatLine vat)
    {
        var line = LumpSum(bill, Section.Vat, "VAT", vat.Vat) with { Quota = Quota.Ratio };
        var taxable = BillInput(bill, "taxable", vat.Taxable);
        if (bill.Plan?.VatRate == vat.Rate)
        {
            var gross = BillInput(bill, "gross", vat.Taxable + vat.Vat);
            return line with { Formula = "gross - taxable", Inputs = [gross, taxable, VatRateInput(vat)] };
        }

        return line with
        {
            Quantity = Round.Cents(vat.Taxable),
            Unit = "EUR",
            UnitPrice = vat.Rate,
            Formula = "taxable * VAT",
            Inputs = [taxable, VatRateInput(vat)],
        };
    }

    /// <summary>A line that belongs to the whole bill, and not to one of its months.</summary>
    private static Line LumpSum(Bill bill, Section section, string component, decimal amount) =>
        new()
        {
            Section = section,
            Component = component,
            Quota = Quota.Monthly,
            Days = bill.Days ?? new DayRange(bill.Issued, bill.Issued),
            Quantity = 1,
            Unit = "bill",
            UnitPrice = amount,
            Amount = amount,
            Formula = "",
            Inputs = [],
        };

    /// <summary>An amount whose source is the bill itself.</summary>
    private static Input BillInput(Bill bill, string name, decimal amount)
    {
        var source = bill.Number is null ? $"supplies/{bill.Supply}/preview" : $"bills/{bill.Number}";
        return new Input(name, amount, InputKind.Amount, source);
    }

    private static Input PlanItemInput(Bill bill, PlanItem item, int position)
    {
        var name = position == 0 ? item.Kind.Word() : $"{item.Kind.Word()}_{position}";
        return new Input(name, item.Amount, InputKind.Amount, $"supplies/{bill.Supply}/plan");
    }

    private static Input VatRateInput(VatLine vat) => new("VAT", vat.Rate, InputKind.Rate, "rates?component=VAT");
}
