using System.Text.Json;
using Billing.Inputs;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;

namespace Billing.Supplies.Agreements;

/// <summary>What a command leads to: events, or every reason to refuse it. A repeated command has neither.</summary>
internal sealed record Decision(IReadOnlyList<IAgreementEvent> Events, IReadOnlyList<string> Causes)
{
    public static Decision Nothing { get; } = new([], []);

    public static Decision Of(IEnumerable<string> causes, IAgreementEvent otherwise) =>
        causes.ToList() is { Count: > 0 } found ? new Decision([], found) : new Decision([otherwise], []);
}

internal static class Decisions
{
    /// <param name="atPod">Every supply that the POD has or had.</param>
    /// <param name="offer">The version of the order's offer that it takes, if there is one: its quote's, else the latest.</param>
    /// <param name="quote">The quote that the order names, if there is one.</param>
    public static Decision Start(SupplyOrder order, string? source, IReadOnlyList<Agreement> atPod, (OfferRef Ref, Offer Terms)? offer, QuoteIssued? quote = null)
    {
        if (atPod.FirstOrDefault(other => other.Order.Start == order.Start) is { } same)
        {
            return same.Order == order
                ? Decision.Nothing
                : new Decision([], [$"the supply {same.Id} exists with another {string.Join(", ", Differences(same.Order, order))}: a file never overwrites a contract"]);
        }

        var typical = order.AnnualKwh is null ? quote?.Terms.AnnualKwh ?? offer?.Terms.TypicalAnnualKwh : null;
        return Decision.Of(Causes(), new SupplyStarted(order, offer?.Ref ?? new OfferRef(order.Offer, 0), source, quote, typical));

        IEnumerable<string> Causes()
        {
            foreach (var mistake in SupplyOrders.Mistakes(order).Concat(Overlaps(new DayRange(order.Start, LocalDate.MaxIsoValue), atPod)))
            {
                yield return mistake;
            }

            if (offer is not var (_, terms))
            {
                yield return $"there is no offer '{order.Offer}': import its file first";
                yield break;
            }

            if (order.AnnualKwh is null && typical is null)
            {
                yield return $"annual_kwh is missing, and the offer {terms.Id} has no typical figure to stand in for it";
            }

            if (order.Option == PaymentOption.Instalment && terms.Plan is null)
            {
                yield return $"the offer {terms.Id} has no instalment plan, so the option must be variable";
            }

            if (order is { Option: PaymentOption.Instalment, SignedOn: not null } && terms.Plan is { AtSigning: { } allowed } plan && !allowed.Contains(order.Activation))
            {
                yield return plan.Refusal(PlanTopic.Signing, $"at signing the plan is open only to: {string.Join(", ", allowed.Select(each => each.Word()))}. Sign as variable, and ask for it later");
            }

            if (order.Quote is not null && (quote is null
                || (quote.Terms.Offer.Id, quote.Terms.Use, quote.Terms.Kw, quote.Terms.AnnualKwh) != (order.Offer, order.Use, order.Kw, order.AnnualKwh ?? typical)))
            {
                yield return quote is null ? $"there is no quote '{order.Quote}'" : $"the quote {quote.Id} is for another offer, use, kw or annual_kwh";
            }

            if (order.Treatment == Treatment.SingleRate && !terms.Energy.Prices.ContainsKey(Band.F0))
            {
                yield return $"the offer {terms.Id} has no price for a single-rate supply: give it an F0 price";
            }
        }
    }

    public static Decision End(Agreement agreement, LocalDate lastDay, IReadOnlyList<Agreement> atPod) => agreement.End == lastDay
        ? Decision.Nothing
        : Decision.Of(
            lastDay < agreement.Order.Start || !Rome.BillableDays.Contains(lastDay)
                ? [$"the last day must be from {agreement.Order.Start.Iso()}, when the supply starts, to {Rome.BillableDays.To.Iso()}"]
                : Overlaps(agreement.Days with { To = lastDay }, atPod.Where(other => other.Id != agreement.Id)),
            new SupplyEnded(lastDay));

    /// <summary>What the SII says in the month of activation describes the point as it was taken over, so it holds from the first day.</summary>
    public static Decision SiiData(Agreement agreement, TermsChange change, LocalDateTime now) => Change(
        agreement,
        change.From < agreement.Order.Start || change.From.ToYearMonth() == agreement.Order.Start.ToYearMonth() ? change with { From = agreement.Order.Start } : change,
        now,
        $"supplies/{agreement.Id}/history#{agreement.Revision + 1}");

    public static Decision Change(Agreement agreement, TermsChange change, LocalDateTime now, string? source = null)
    {
        if (!agreement.Days.Contains(change.From) || !Rome.BillableDays.Contains(change.From))
        {
            return new Decision([], [$"the supply does not run on {change.From.Iso()}"]);
        }

        if (change.BonusTo is { } to && (change.Bonus is null || to < change.From || !Rome.BillableDays.Contains(to)))
        {
            return new Decision([], [$"bonus_to needs a bonus, and a day from {change.From.Iso()} to {Rome.BillableDays.To.Iso()}"]);
        }

        if (change.Kw is <= 0 or > 1_000_000)
        {
            return new Decision([], ["kw must be above 0, and at most 1000000"]);
        }

        // What the new use takes away by itself is no mistake. What the change itself asks for is.
        var before = agreement.ToSupply();
        var moved = TermsTimeline.Consistent(change.ApplyTo(before.TermsOn(change.From), change.From, agreement.Order.Use));
        var changed = new TermsChanged(change, new Stamp(now, Rectification: true, agreement.Revision), source);
        var decision = Decision.Of(SupplyOrders.Mistakes(change.ApplyTo(moved, change.From, agreement.Order.Use)), changed);
        return decision.Causes.Count == 0 && Agreement.Apply(agreement, changed).ToSupply().Terms.SequenceEqual(before.Terms) ? Decision.Nothing : decision;
    }

    private static IEnumerable<string> Overlaps(DayRange days, IEnumerable<Agreement> others) => others
        .Where(other => other.Days.Overlap(days) is not null)
        .Select(other => $"a POD has one holder on any day, and the supply {other.Id} runs from {other.Order.Start.Iso()}{(other.End is { } end ? $" to {end.Iso()}" : " with no end")}");

    private static IEnumerable<string> Differences(SupplyOrder a, SupplyOrder b) => typeof(SupplyOrder).GetProperties()
        .Where(field => !Equals(field.GetValue(a), field.GetValue(b)))
        .Select(field => JsonNamingPolicy.SnakeCaseLower.ConvertName(field.Name));
}
