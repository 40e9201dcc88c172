using System.Text.Json;
using Billing.Inputs;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;

namespace Billing.Supplies.SupplyContracts;

/// <summary>Changes to a contract that runs, and its end. Each takes the offer that is in force on its day.</summary>
internal static class Amendments
{
    public static Decision End(SupplyContract contract, LocalDate lastDay, IReadOnlyList<SupplyContract> atPod)
    {
        if (contract.End == lastDay)
        {
            return Decision.Nothing;
        }

        var decision = Decision.FromChecks(CheckLastDay(contract, lastDay, atPod), new SupplyEnded(lastDay));
        return decision with { Overwrites = contract.End is not null };
    }

    /// <summary>A change that the office makes, which the offer must allow.</summary>
    public static Decision ChangeTerms(SupplyContract contract, TermsChange change, Offer offer, LocalDateTime now)
    {
        var offerCauses = TermsChangeConditions.CheckAgainstOffer(contract, change, offer);
        var decision = DecideChange(contract, change, now, source: null, offerCauses);
        return decision with { Overwrites = contract.Changes.Any(earlier => Replaces(change, earlier)) };
    }

    /// <summary>It is never refused for the offer's sake: a use that the offer is not for ends the contract.</summary>
    public static Decision EnterSiiData(SupplyContract contract, TermsChange change, Offer offer, LocalDateTime now)
    {
        // What the SII says in the month of activation describes the point as it was taken over, so it holds from
        // the first day.
        var start = contract.FirstDay;
        var holdsFromStart = change.From < start || change.From.ToYearMonth() == start.ToYearMonth();
        var dated = holdsFromStart ? change with { From = start } : change;
        var decision = DecideChange(contract, dated, now, contract.NextSource, offerCauses: []);
        if (!decision.HasEvents || change.Use is not { } use)
        {
            return decision;
        }

        var wrongUse = Check.Among(use, offer.Changes.Uses, "use").Under(offer, Topic.Use);
        var lastDay = LocalDate.Max(start, now.Date);
        if (wrongUse is null || contract.EndsBy(lastDay))
        {
            return decision;
        }

        return decision with
        {
            Events = [.. decision.Events, new SupplyEnded(lastDay, wrongUse)],
        };
    }

    /// <summary>Whether an end's reason is the one that <see cref="EnterSiiData"/> gives, under any clause.</summary>
    public static bool IsForWrongUse(string reason) => reason.Contains("use must be ", StringComparison.Ordinal);

    /// <summary>
    /// The new treatment starts on the 1st of a month. The registers run on, unless a flow says otherwise.
    /// </summary>
    public static Decision ReplaceMeter(SupplyContract contract, MeterReplaced meter, Offer offer, LocalDateTime now)
    {
        if (meter.Day > now.Date || meter.Day < contract.FirstDay)
        {
            return Decision.Refused("the meter must have been replaced during the supply, and by today");
        }

        var monthsLater = meter.Day.Day <= offer.Changes.MeterCutoffDay ? 1 : 2;
        var change = new TermsChange
        {
            From = meter.Day.ToYearMonth().PlusMonths(monthsLater).OnDayOfMonth(1),
            Treatment = meter.Treatment,
            Document = meter.Document,
        };
        return ChangeTerms(contract, change, offer, now);
    }

    /// <summary>
    /// What a holder's new details do to their own supply. A new address is where mail goes, and where the supply has
    /// only one address it is that one.
    /// </summary>
    public static Decision ChangeCustomer(SupplyContract contract, CustomerChange typed)
    {
        var change = typed.Normalise() with { TaxCode = null, VatNumber = null };
        var before = contract.Holder;
        List<ISupplyContractEvent> events = [];
        string?[] mistakes =
        [
            .. SupplyOrders.Mistakes(change.ApplyTo(before)),
            SupplyOrders.Text("reason", change.Reason),
        ];
        if (contract.SeparateMailAddress is { } mailAddress)
        {
            var newAddress = change.ApplyTo(mailAddress);
            change = change.WithoutAddress();
            if (newAddress != mailAddress)
            {
                events.Add(new MailForwarded(newAddress, change.Reason));
            }
        }

        if (change.ApplyTo(before) != before)
        {
            events.Add(new CustomerChanged(change));
        }

        if (events.Count == 0)
        {
            return Decision.Nothing;
        }

        var overwrites = contract.CustomerChanges.Any(earlier => Clash(earlier with { Reason = null }, change));
        return Decision.FromChecks(mistakes, events) with { Overwrites = overwrites };
    }

    /// <summary>A cause for each of the other contracts that runs on any of these days.</summary>
    public static IEnumerable<string> FindOverlaps(DayRange days, IEnumerable<SupplyContract> others) =>
        others.Where(other => !other.Withdrawn && other.Days.Overlap(days) is not null).Select(DescribeOverlap);

    private static string DescribeOverlap(SupplyContract other)
    {
        var until = other.End is { } end ? $" to {end.Iso()}" : " with no end";
        return $"a POD has one holder on any day, and the supply {other.Id} runs from {other.FirstDay.Iso()}{until}";
    }

    private static IEnumerable<string> CheckLastDay(
        SupplyContract contract,
        LocalDate lastDay,
        IReadOnlyList<SupplyContract> atPod
    )
    {
        var start = contract.FirstDay;
        if (lastDay < start || !Rome.BillableDays.Contains(lastDay))
        {
            var latest = Rome.BillableDays.To;
            return [$"the last day must be from {start.Iso()}, when the supply starts, to {latest.Iso()}"];
        }

        return FindOverlaps(new DayRange(start, lastDay), atPod.Where(other => other.Id != contract.Id));
    }

    /// <param name="source">Where the SII said so. Null for a change that the office makes.</param>
    private static Decision DecideChange(
        SupplyContract contract,
        TermsChange change,
        LocalDateTime now,
        string? source,
        string?[] offerCauses
    )
    {
        if (TermsChangeConditions.CheckLimits(contract, change) is { } beyondLimits)
        {
            return Decision.FromChecks([beyondLimits, .. offerCauses]);
        }

        var before = contract.ToSupply();
        var mistakes = TermsChangeConditions.CheckResultingTerms(
            before.TermsOn(change.From),
            change,
            contract.Order.Use
        );
        var changed = new TermsChanged(change, contract.NextStamp(now), source);
        var decision = Decision.FromChecks([.. mistakes, .. offerCauses], changed);
        if (decision.IsRefused)
        {
            return decision;
        }

        var after = SupplyContract.Apply(contract, changed).ToSupply();
        return after.Terms.SequenceEqual(before.Terms) ? Decision.Nothing : decision;
    }

    /// <summary>
    /// Whether the office entered another value for the same day before. Another document does not count.
    /// </summary>
    private static bool Replaces(TermsChange change, TermsChanged earlier)
    {
        var isOfficesForSameDay = earlier.Source is null && earlier.Change.From == change.From;
        return isOfficesForSameDay && Clash(earlier.Change with { Document = null }, change);
    }

    /// <summary>
    /// Whether both set a field, and to different values. A field that is not set is not in the JSON.
    /// </summary>
    private static bool Clash<T>(T earlier, T later)
    {
        var laterFields = JsonSerializer.SerializeToElement(later, BillingJson.Options);
        var earlierFields = JsonSerializer.SerializeToElement(earlier, BillingJson.Options);
        return earlierFields
            .EnumerateObject()
            .Any(field =>
                laterFields.TryGetProperty(field.Name, out var value) && !JsonElement.DeepEquals(field.Value, value)
            );
    }
}
