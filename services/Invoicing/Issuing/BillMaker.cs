using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Issuing;

/// <summary>Works out the amounts and dates of one draft's documents. They have no numbers yet.</summary>
internal sealed class BillMaker(DraftBill draft, IssuingContext context)
{
    private Account Account => draft.Account;

    private Supply Supply => draft.Account.RequiredSupply;

    /// <summary>Null for a bill that shows no month for the first time.</summary>
    private DayRange? Days =>
        draft.NewMonths.Count == 0
            ? null
            : new DayRange(draft.NewMonths[0].RequiredDays.From, draft.NewMonths[^1].RequiredDays.To);

    /// <summary>The ratings that an account's next bills may show or compare.</summary>
    public static IEnumerable<string> CostIds(Account account)
    {
        if (account.Supply is not { } supply)
        {
            yield break;
        }

        var unbilled = account.Months.Where(month => month.Billed is null);
        foreach (var month in account.ChangedMonths.Concat(unbilled))
        {
            if (month.Billed is { } billed)
            {
                yield return CostCopy.IdOf(supply.Id, month.Month, billed.Version);
            }

            if (month.Rated is { } rated)
            {
                yield return CostCopy.IdOf(supply.Id, month.Month, rated.Version);
            }
        }
    }

    /// <param name="planned">Null if no plan has a part in this bill.</param>
    public Bill MakeBill(PlanOutcome? planned, IReadOnlyList<BillItem> items)
    {
        var plan = planned?.Plan;
        var agreed = plan is null ? null : CalculateAgreed(plan);
        var amounts = BillAmounts.Of(
            months: [.. draft.NewMonths.Select(month => month.RequiredRated.Totals)],
            recalculated: [.. draft.ChangedMonths.Select(month => month.Difference())],
            other: [.. items.Select(item => new Charged(item.Amount, item.VatRate))],
            Account.CreditForNextBill,
            agreed
        );
        var prescribedBefore = context.Today.PlusYears(-context.Arrears.PrescriptionYears);
        return NewDocument(draft.Kind, amounts) with
        {
            Days = Days,
            Items = items,
            Carried = Account.ToCarry.Count > 0 ? Account.ToCarry : null,
            Months = [.. draft.NewMonths.Select(month => new ShownMonth(month.Month, month.RequiredRated.Version))],
            Recalculated = [.. draft.ChangedMonths.Select(Recalculate)],
            Prescribed = Prescription.PartOf(amounts.Due, draft, prescribedBefore),
            Instalment = plan?.Items.FirstOrDefault(item => item.Kind == ItemKind.Instalment)?.Amount,
            Cushion = planned?.Cushion,
            NextInstalment = planned?.NextInstalment,
            Plan = plan is null || agreed is null ? null : plan with { CanoneInside = agreed.CoveredCanone },
        };
    }

    /// <summary>The credit note that pays out a plan year's balance.</summary>
    public Bill MakePayout(BillPlan payout)
    {
        var agreed = new Agreed(payout.Items.Sum(item => item.Amount), payout.VatRate, Covered: [], CoveredCanone: 0);
        var amounts = BillAmounts.Of(months: [], recalculated: [], other: [], credit: 0, agreed);

        // A payout is paid, so it leaves no credit to carry on.
        var creditNote = NewDocument(BillKind.CreditNote, amounts with { CreditLeft = 0.00m });
        return creditNote with { Plan = payout };
    }

    private Bill NewDocument(BillKind kind, BillAmounts amounts)
    {
        var offer = Supply.TermsOn(Days?.To ?? Supply.End ?? context.Today).Offer;
        var comesToCredit = amounts.Total + amounts.Canone < 0;
        return new Bill(amounts)
        {
            Issued = context.Today,
            DueDate = CalculateDueDate(offer),
            Kind = kind,
            Supply = Supply.Id,
            Customer = Account.RequiredCustomer,
            Offer = offer,
            Corrects = comesToCredit ? Account.LastBill : null,
            Months = [],
            Recalculated = [],
        };
    }

    /// <summary>
    /// The day of the month that the customer picked never shortens the time to pay, and does not apply to instalments.
    /// </summary>
    private LocalDate CalculateDueDate(OfferRef offer)
    {
        var earliest = context.Today.PlusDays(context.Offers[offer].Billing.DueDays);
        if (draft.InstalmentMonth is not null || Supply.TermsOn(context.Today).DueDay is not { } pickedDay)
        {
            return earliest;
        }

        var monthsLater = pickedDay < earliest.Day ? 1 : 0;
        return earliest.ToYearMonth().PlusMonths(monthsLater).OnDayOfMonth(pickedDay);
    }

    private Recalculation Recalculate(AccountMonth month)
    {
        var billed = month.RequiredBilled;
        var rated = month.RequiredRated;
        var difference = month.Difference();
        var reasons = Reasons.Between(
            context.FindCost(Supply.Id, month.Month, billed.Version),
            context.FindCost(Supply.Id, month.Month, rated.Version)
        );
        return new Recalculation(
            month.Month,
            billed.Version,
            rated.Version,
            difference.Taxable,
            difference.Canone,
            reasons
        )
        {
            Kwh = rated.Totals.Kwh - billed.Totals.Kwh,
            Excise = rated.Totals.Excise - billed.Totals.Excise,
        };
    }

    /// <summary>
    /// The plan stands in for the cost of its own months, and for their recalculations. Their bonus stays outside.
    /// </summary>
    private Agreed CalculateAgreed(BillPlan plan)
    {
        var ledger = Account.RequiredPlan;
        var months = draft.AllMonths.Where(month => ledger.Covers(month.Month)).ToList();
        var covered = Charged.Less(
            months.SelectMany(month => month.RequiredRated.Totals.Cost),
            months.SelectMany(month => month.Billed?.Totals.Cost ?? [])
        );
        var coveredCanone = ledger.IncludesCanone ? months.Sum(UnbilledCanone) : 0;
        return new Agreed(plan.Items.Sum(item => item.Amount), plan.VatRate, covered, coveredCanone)
        {
            AtOtherRates = plan.AtOtherRates,
        };
    }

    private static decimal UnbilledCanone(AccountMonth month) =>
        month.RequiredRated.Totals.Canone - (month.Billed?.Totals.Canone ?? 0);
}
