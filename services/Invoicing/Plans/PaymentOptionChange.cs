using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Plans.Sagas;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans;

/// <summary>A customer joins the plan, or leaves it for variable bills, from the next month.</summary>
internal sealed class PaymentOptionChange(PlanYears years, PaymentOption option)
{
    private Account Account => years.Account;

    private LocalDate Today => years.Today;

    private YearMonth NextMonth => Today.ToYearMonth().PlusMonths(1);

    /// <returns>Why it is refused, or null.</returns>
    public Task<string?> Make() => MakeUnless(FindObjection());

    /// <summary>For the office, which puts its own mistake right. The offer's limits bind only the customer.</summary>
    /// <returns>Why it is refused, or null.</returns>
    public Task<string?> MakeWithoutLimits() => MakeUnless(WhyNotRunning() ?? WhyUnsettled());

    private async Task<string?> MakeUnless(string? objection)
    {
        if (objection is { } cause)
        {
            return years.Plan.Refusal(PlanTopic.Option, cause);
        }

        var change = option switch
        {
            PaymentOption.Instalment => Join(),
            PaymentOption.Variable => Leave(),
        };
        await change;
        return null;
    }

    private async Task Join()
    {
        var terms = Account.RequiredSupply.TermsOn(NextMonth.OnDayOfMonth(1));
        var quoted = terms with { AnnualKwh = LastYearsKwh() ?? terms.AnnualKwh };
        years.Tracked.Record(new PlanJoined(NextMonth, years.Plan.IncludesCanone, Today));
        await years.Open(new PlanYearState(NextMonth) { Opening = new OpeningQuote(Today, quoted) });
    }

    private async Task Leave()
    {
        var hasNotBegun = Account.RequiredPlan.Latest?.First >= NextMonth;
        years.Tracked.Record(new PlanLeft(Today.ToYearMonth(), Today));
        if (hasNotBegun)
        {
            await years.RaiseOnAll(new Ended("the customer withdrew before the plan began"));
        }
    }

    private string? FindObjection()
    {
        var ledger = Account.Plan ?? new PlanLedger();
        var isOnPlan = ledger.Latest is { Last: null };
        var wantsPlan = option == PaymentOption.Instalment;
        if (isOnPlan == wantsPlan)
        {
            return $"the option is {option.Word()} already";
        }

        // One who was put off the plan without asking is bound by none of the offer's limits.
        var isFreeToJoin = wantsPlan && ledger.FreeToJoin;
        if (years.Plan.OptionEveryMonths is null && !isFreeToJoin)
        {
            return "the payment option of this offer cannot change";
        }

        var tooEarly = isFreeToJoin ? null : WhyTooEarly(ledger);
        return WhyNotRunning() ?? tooEarly ?? WhyUnsettled();
    }

    private string? WhyNotRunning()
    {
        var supply = Account.RequiredSupply;
        var isOutsideSupply = supply.FirstDay > Today || supply.End < NextMonth.OnDayOfMonth(1);
        return isOutsideSupply ? "the supply must be running now, and next month" : null;
    }

    private string? WhyUnsettled()
    {
        var earlierPlanIsUnsettled = option == PaymentOption.Instalment && years.Tracked.OpenYears.Any();
        return earlierPlanIsUnsettled ? "the plan's last bill has not been issued yet" : null;
    }

    private string? WhyTooEarly(PlanLedger ledger)
    {
        var hasHadBill = ledger.Moves.Count > 0 || Account.Months.Any(month => month.Billed is not null);
        if (!hasHadBill)
        {
            return "the payment option may change only after the first bill";
        }

        var everyMonths = years.Plan.OptionEveryMonths ?? 0;
        var allowedFrom = ledger.OptionChangedOn?.PlusMonths(everyMonths);
        return Today < allowedFrom
            ? $"the payment option may change once in {everyMonths} months, so not before {allowedFrom.Value.Iso()}"
            : null;
    }

    /// <summary>Null until twelve whole months have been billed.</summary>
    private decimal? LastYearsKwh()
    {
        var wholeMonths = Account.Months.Where(month =>
            month.Billed is not null && month.Days == DayRange.Of(month.Month)
        );
        var year = wholeMonths.TakeLast(PlanYearState.MonthsInYear).ToList();
        return year.Count == PlanYearState.MonthsInYear ? year.Sum(month => month.RequiredRated.Totals.Kwh) : null;
    }
}
