using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans.Conguaglio;
using Billing.Invoicing.Plans.Sagas;

namespace Billing.Invoicing.Plans;

/// <summary>
/// The plan's part of a bill that charges an instalment, with whatever the years that are over add to it.
/// </summary>
internal sealed class InstalmentBill(PlanYears years, DraftBill draft)
{
    private readonly List<PlanDecision> _decisions = [];

    private TrackedAccount Tracked => years.Tracked;

    private PlanPosition Position => new(years.Account, draft);

    private YearMonth Month => Position.Month;

    public async Task<PlanOutcome> Make()
    {
        var outlook = Position.Outlook;
        if (outlook.VatRate is not { } vatRate)
        {
            return PlanOutcome.Waiting(outlook.WaitsFor);
        }

        var latestYear = Tracked.OpenYears.Last().Id;
        var currentYear = Tracked.OpenYears.FirstOrDefault(saga => saga.Year.Last >= Month)?.Id;

        PartsCorrection.Apply(years, draft, Month);

        // Years that are over go first: they settle, and hand on the instalment.
        await SettlePastYears();
        var handedOn = _decisions.Select(decision => decision.NextYearBasis).OfType<Basis>().LastOrDefault();
        if (currentYear is null)
        {
            await years.Open(Tracked.YearOf(latestYear).Year.Next(handedOn));
        }
        else if (handedOn is not null)
        {
            await years.Raise(Tracked.YearOf(currentYear), new Revised(handedOn));
        }

        _decisions.AddRange(await years.Raise(Tracked.OpenYears.Last(), new BillDue(draft)));
        List<string> waitsFor = [.. _decisions.SelectMany(decision => decision.WaitsFor)];
        return waitsFor.Count > 0 ? PlanOutcome.Waiting(waitsFor) : Outcome(vatRate);
    }

    private async Task SettlePastYears()
    {
        var pastYears = Tracked.OpenYears.Where(saga => saga.Year.Last < Month).Select(saga => saga.Id).ToList();
        foreach (var id in pastYears)
        {
            var decisions = await years.Raise(Tracked.YearOf(id), new BillDue(draft));
            _decisions.AddRange(decisions);
            if (decisions is [.., { Payout.SetOff: > 0 } payout])
            {
                // Years that were opened before a late update must not set the same arrears off again.
                await years.RaiseOnAll(new Chosen(PlanChoice.Arrears, payout.Year.Arrears));
            }
        }
    }

    private PlanOutcome Outcome(decimal vatRate)
    {
        var payouts = _decisions.Select(decision => decision.Payout).OfType<Payout>();
        return new PlanOutcome(InstalmentPart(_decisions[^1].Year, vatRate), WaitsFor: [])
        {
            Cushion = Position.Cushion,
            NextInstalment = _decisions
                .Select(decision => decision.NextInstalment)
                .LastOrDefault(next => next is not null),
            Payouts = [.. payouts.Select(payout => PayoutPart(payout, vatRate))],
        };
    }

    private BillPlan InstalmentPart(PlanYearState year, decimal vatRate)
    {
        var position = Position;
        if (position.Ledger.LastInstalment is not { } charged || year.Basis is not { } basis)
        {
            throw new InvalidOperationException($"The plan charged no instalment for {Month.Iso()}.");
        }

        var number = year.BillNumberOf(Month);
        var instalment = new PlanItem(
            Month,
            ItemKind.Instalment,
            charged.Amount,
            $"instalment {number} of 12, for {Month.Iso()}"
        );
        var partsDue = position.Ledger.Scheduled.Where(item => item.Month <= Month);
        var yearsMonths = position.ShownMonths().Where(shown => shown.Month >= year.First);
        var update = _decisions.Select(decision => decision.Summary).LastOrDefault(summary => summary is not null);
        return new BillPlan(vatRate, [instalment, .. partsDue])
        {
            Month = Month,
            Number = number,
            AnnualKwh = basis.AnnualKwh,
            KwhSoFar = year.EarlierKwh + yearsMonths.Sum(shown => shown.Totals.Kwh),
            AtOtherRates = new PlanVat(position, vatRate).FindAtOtherRates(),
            Summary = update ?? ConguaglioItems.Summarise(draft.Account.RequiredPlan, position.Ledger, Month),
        };
    }

    private BillPlan PayoutPart(Payout payout, decimal vatRate)
    {
        var item = new PlanItem(Month, ItemKind.Payout, -payout.Amount, "payout of the year's balance");
        return new BillPlan(vatRate, [item]) { SetOff = payout.SetOff };
    }
}
