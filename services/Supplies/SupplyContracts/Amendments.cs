using System.Text.Json;
using Billing.Inputs;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;

namespace Billing.Supplies.SupplyContracts;

/// <summary>Changes to a contract that runs, and its end. Each takes the offer that is in force on its day.</summary>
internal static class Amendments
{
    public static Decision End(SupplyContract agreement, LocalDate lastDay, IReadOnlyList<SupplyContract> atPod) =>
        agreement.End == lastDay
            ? Decision.Nothing
            : Decision.FromChecks(
                lastDay < agreement.Order.Start || !Rome.BillableDays.Contains(lastDay)
                    ?
                    [
                        $"the last day must be from {agreement.Order.Start.Iso()}, when the supply starts, to {Rome.BillableDays.To.Iso()}",
                    ]
                    : FindOverlaps(
                        agreement.Days with
                        {
                            To = lastDay,
                        },
                        atPod.Where(other => other.Id != agreement.Id)
                    ),
                new SupplyEnded(lastDay)
            ) with
            {
                Overwrites = agreement.End is not null,
            };

    public static Decision ChangeTerms(SupplyContract agreement, TermsChange change, Offer offer, LocalDateTime now)
    {
        var (terms, holder) = (agreement.ToSupply().TermsOn(change.From), agreement.Holder);
        var lowersTaxes =
            (change.ReducedVat == true && !terms.ReducedVat) || change.ExciseExempt > (terms.ExciseExempt ?? 0);
        var goesHourly = change.Treatment == Treatment.Hourly && terms.Treatment != Treatment.Hourly;
        string?[] causes =
        [
            Check.That(change.Offer is null, "only a notice changes the offer"),
            SupplyOrders.Text("document", change.Document),
            change.Use is null && change.Domestic is null
                ? null
                : Check
                    .Among(
                        change.ApplyTo(terms with { Kw = change.Kw ?? terms.Kw }, change.From, agreement.Order.Use).Use,
                        offer.Changes.Uses,
                        "use"
                    )
                    .Under(offer, Topic.Use),
            change.Payment is { } payment
                ? Check.Among(payment, offer.Signing.Payments, "payment").Under(offer, Topic.Payment)
                : null,
            change.Delivery is { } delivery
                ? Check.Among(delivery, offer.Signing.Deliveries, "delivery").Under(offer, Topic.Payment)
                : null,
            Check.That(
                change.Payment != Payment.DirectDebit || holder.Iban is not null,
                "direct-debit needs the customer's iban first"
            ),
            Check.That(
                change.Delivery != Delivery.Email || holder.Email is not null,
                "delivery by email needs the customer's email first"
            ),
            Check
                .That(
                    change.DueDay is null or 0 || offer.Changes.CustomerPicksDueDay,
                    "on this offer the customer does not pick the due day"
                )
                .Under(offer, Topic.DueDay),
            Check
                .That(
                    !lowersTaxes || change.Document is not null,
                    "reduced VAT or excise needs the customer's documented request: name it in document"
                )
                .Under(offer, Topic.Taxes),
            Check
                .That(
                    !goesHourly || !offer.Changes.HourlyNeedsNotice || change.Document is not null,
                    "hourly prices need a written notice: name it in document"
                )
                .Under(offer, Topic.Treatment),
            Check.That(
                change.Treatment != Treatment.SingleRate || offer.Energy.Prices.ContainsKey(Band.F0),
                "the offer has no price for a single-rate supply"
            ),
        ];
        return Dated(agreement, change, now, null, causes) with
        {
            Overwrites = agreement.Changes.Any(earlier =>
                earlier.Source is null
                && earlier.Change.From == change.From
                && Clash(earlier.Change with { Document = null }, change)
            ),
        };
    }

    /// <summary>
    /// What the SII says in the month of activation describes the point as it was taken over, so it holds from the
    /// first day. It is never refused for the offer's sake: a use that the offer is not for ends the contract.
    /// </summary>
    public static Decision EnterSiiData(SupplyContract agreement, TermsChange change, Offer offer, LocalDateTime now)
    {
        var start = agreement.Order.Start;
        var decision = Dated(
            agreement,
            change.From < start || change.From.ToYearMonth() == start.ToYearMonth()
                ? change with
                {
                    From = start,
                }
                : change,
            now,
            agreement.NextSource,
            []
        );
        var lastDay = LocalDate.Max(start, now.Date);
        return
            decision.Events.Count > 0
            && change.Use is { } use
            && Check.Among(use, offer.Changes.Uses, "use") is { } cause
            && !(agreement.End <= lastDay)
            ? decision with
            {
                Events = [.. decision.Events, new SupplyEnded(lastDay, offer.Refusal(Topic.Use, cause))],
            }
            : decision;
    }

    /// <summary>
    /// The new treatment starts on the 1st of a month. The registers run on, unless a flow says otherwise.
    /// </summary>
    public static Decision ReplaceMeter(
        SupplyContract agreement,
        LocalDate day,
        Treatment treatment,
        string? document,
        Offer offer,
        LocalDateTime now
    ) =>
        day > now.Date || day < agreement.Order.Start
            ? Decision.Refused("the meter must have been replaced during the supply, and by today")
            : ChangeTerms(
                agreement,
                new TermsChange
                {
                    From = day.ToYearMonth()
                        .PlusMonths(day.Day <= offer.Changes.MeterCutoffDay ? 1 : 2)
                        .OnDayOfMonth(1),
                    Treatment = treatment,
                    Document = document,
                },
                offer,
                now
            );

    public static Decision ChangeCustomer(SupplyContract agreement, CustomerChange change) =>
        change.ApplyTo(agreement.Holder) == agreement.Holder
            ? Decision.Nothing
            : Decision.FromChecks(
                SupplyOrders.Mistakes(change.ApplyTo(agreement.Holder)),
                new CustomerChanged(change)
            ) with
            {
                Overwrites = agreement.CustomerChanges.Any(earlier => Clash(earlier, change)),
            };

    public static IEnumerable<string> FindOverlaps(DayRange days, IEnumerable<SupplyContract> others) =>
        others
            .Where(other => !other.Withdrawn && other.Days.Overlap(days) is not null)
            .Select(other =>
                $"a POD has one holder on any day, and the supply {other.Id} runs from {other.Order.Start.Iso()}{(other.End is { } end ? $" to {end.Iso()}" : " with no end")}"
            );

    private static Decision Dated(
        SupplyContract agreement,
        TermsChange change,
        LocalDateTime now,
        string? source,
        string?[] causes
    )
    {
        var unfit = Check.That(
            agreement.Days.Contains(change.From) && Rome.BillableDays.Contains(change.From),
            $"the supply does not run on {change.From.Iso()}"
        )
            ?? Check.That(
                change.BonusTo is not { } to
                    || (change.Bonus is not null && to >= change.From && Rome.BillableDays.Contains(to)),
                $"bonus_to needs a bonus, and a day from {change.From.Iso()} to {Rome.BillableDays.To.Iso()}"
            )
            ?? Check.That(change.Kw is not (<= 0 or > 1_000_000), "kw must be above 0, and at most 1000000");
        if (unfit is not null)
        {
            return Decision.FromChecks([unfit, .. causes]);
        }

        // What the new use takes away by itself is no mistake. What the change itself asks for is.
        var before = agreement.ToSupply();
        var moved = TermsTimeline.FitToUse(
            change.ApplyTo(before.TermsOn(change.From), change.From, agreement.Order.Use)
        );
        var changed = new TermsChanged(change, new Stamp(now, Rectification: true, agreement.Revision), source);
        var decision = Decision.FromChecks(
            [.. SupplyOrders.Mistakes(change.ApplyTo(moved, change.From, agreement.Order.Use)), .. causes],
            changed
        );
        return
            decision.Causes.Count == 0
            && SupplyContract.Apply(agreement, changed).ToSupply().Terms.SequenceEqual(before.Terms)
            ? Decision.Nothing
            : decision;
    }

    /// <summary>Whether both set a field, and to different values.</summary>
    private static bool Clash<T>(T earlier, T later)
    {
        var set = JsonSerializer.SerializeToElement(later, BillingJson.Options);
        return JsonSerializer
            .SerializeToElement(earlier, BillingJson.Options)
            .EnumerateObject()
            .Any(field => set.TryGetProperty(field.Name, out var value) && !JsonElement.DeepEquals(field.Value, value));
    }
}
