using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Plans.Sagas;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans;

/// <summary>Starts the plan that a contract was signed with, or carries on one that another system began.</summary>
internal sealed class PlanOpening(PlanYears years, RunSettings runs)
{
    private TrackedAccount Tracked => years.Tracked;

    private Supply Supply => years.Account.RequiredSupply;

    /// <summary>Every revision of the contract brings the signing again, with the SII's latest data.</summary>
    public async Task RecordSigning(PlanSigning signing)
    {
        if (years.Account.Plan is null)
        {
            await Open(signing.Quote);
        }

        var decisions = await years.RaiseOnAll(new SiiReported(signing.BySii));
        if (decisions is [.., { Year.AnswerBy: { } answerBy }])
        {
            Tracked.Deadlines.Add(new Deadline(Supply.Id, DeadlineKind.Answer, answerBy.PlusDays(1)));
        }
    }

    /// <summary>The plan follows a corrected first day, if it still can.</summary>
    public void FollowFirstDay(PlanSigning signing)
    {
        var hasFollowed = new PlanMove(years).TryFollow(signing.Quote);
        if (hasFollowed && years.Account.RequiredPlan.LastInstalment is null)
        {
            ScheduleFirstBill();
        }
    }

    private Task Open(OpeningQuote quote) =>
        years.Account.Takeover is { PlanMonth: { } planMonth } takeover
            ? TakeOver(takeover, planMonth, quote.Terms)
            : OpenFirstYear(quote);

    private async Task OpenFirstYear(OpeningQuote quote)
    {
        var firstMonth = Supply.FirstDay.ToYearMonth();
        Tracked.Record(new PlanJoined(firstMonth, years.Plan.IncludesCanone, AskedOn: null));
        await years.Open(new PlanYearState(firstMonth) { Opening = quote, AtSigning = true });
        ScheduleFirstBill();
    }

    /// <summary>
    /// A supply that started in an earlier month waits for the monthly run, so that the office can load its readings
    /// first.
    /// </summary>
    private void ScheduleFirstBill()
    {
        var firstMonth = Supply.FirstDay.ToYearMonth();
        if (firstMonth >= years.Today.ToYearMonth())
        {
            var firstBillDay = LocalDate.Max(Supply.FirstDay, firstMonth.OnDayOfMonth(runs.Day));
            Tracked.Deadlines.Add(new Deadline(Supply.Id, DeadlineKind.FirstBill, firstBillDay));
        }
    }

    /// <summary>
    /// The other system has billed the instalment of the month in which the supply starts here, and shown the months
    /// before it.
    /// </summary>
    private async Task TakeOver(Takeover takeover, int planMonth, Terms terms)
    {
        if (takeover is not { Instalment: { } statedInstalment, Cushion: { } cushion })
        {
            throw new InvalidOperationException("A plan that is taken over needs its instalment and its cushion.");
        }

        var month = terms.From.ToYearMonth();
        var earlierMonths = planMonth - 1;
        var instalment = Round.Cents(statedInstalment);
        Tracked.Record(new PlanJoined(month, years.Plan.IncludesCanone, AskedOn: null, earlierMonths));
        Tracked.Record(new CushionMoved(month, ItemKind.TakenOver, cushion - instalment));
        Tracked.Record(new CushionMoved(month, ItemKind.Instalment, instalment));

        var earlierKwh = takeover.PlanKwh ?? Round.To(3, terms.AnnualKwh * earlierMonths / PlanYearState.MonthsInYear);
        var year = new PlanYearState(month.PlusMonths(-earlierMonths))
        {
            Basis = BasisOf(instalment, terms),
            EarlierKwh = earlierKwh,
        };
        await years.Open(year);
    }

    private Basis BasisOf(decimal instalment, Terms terms) =>
        years.Plan.Kind switch
        {
            PlanKind.RataFissa => new Basis(terms.AnnualKwh, instalment),
            PlanKind.Conguaglio => new Basis(KwhOfTier(instalment, terms)),
        };

    /// <summary>
    /// The contract's annual kWh if they give this instalment, or else the top of the tier that does.
    /// </summary>
    private decimal KwhOfTier(decimal instalment, Terms terms)
    {
        var fitsContract = years.Plan.TierOf(terms.AnnualKwh).For(terms.Use) == instalment;
        return fitsContract
            ? terms.AnnualKwh
            : years.Plan.Tiers.First(tier => tier.For(terms.Use) == instalment).UpToKwh;
    }
}
