using Billing.Inputs;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Technical;

/// <summary>A supply that is not priced by the hour for want of a written notice.</summary>
/// <param name="Since">The day since which the SII has called its point hourly.</param>
/// <param name="Source">Where the SII first said so.</param>
internal sealed record HourlyNoticeDue(SupplyId Supply, LocalDate Since, string? Source);

/// <summary>
/// Where an offer asks for a written notice before hourly prices, the SII's word alone does not start them. The office
/// enters the notice, or declines to give one.
/// </summary>
internal static class HourlyNotices
{
    /// <summary>The changes, without the hourly treatments of days that no written notice covers.</summary>
    public static List<TermsChanged> WithholdUnnoticed(Terms signed, List<TermsChanged> changes)
    {
        if (!changes.Exists(changed => changed.NeedsNotice))
        {
            return changes;
        }

        var byOffice = TermsTimeline
            .InOrder(changes.Where(changed => changed.Source is null))
            .Select(changed => changed.Change)
            .ToList();
        return changes.ConvertAll(changed => LacksNotice(changed) ? WithoutTreatment(changed) : changed);

        bool LacksNotice(TermsChanged changed) =>
            changed.NeedsNotice
            && TermsTimeline.ApplyUntil(changed.Change.From, signed, byOffice).Treatment != Treatment.Hourly;
    }

    /// <returns>Null unless the office has yet to decide.</returns>
    public static HourlyNoticeDue? FindDue(SupplyContract contract)
    {
        if (contract.Withdrawn || FindFirstCalledHourly(contract) is not { } first)
        {
            return null;
        }

        var wasDeclined = contract.HourlyDeclinedFrom >= first.Change.From;
        if (wasDeclined || contract.ToSupply().TermsOn(contract.Days.To).Treatment == Treatment.Hourly)
        {
            return null;
        }

        var since = LocalDate.Max(first.Change.From, contract.FirstDay);
        return new HourlyNoticeDue(contract.SupplyId, since, first.Source);
    }

    /// <summary>It holds for as long as the SII goes on calling the point hourly.</summary>
    public static Decision Decline(SupplyContract contract, string reason)
    {
        if (FindDue(contract) is { } due)
        {
            return Decision.FromChecks([SupplyOrders.Text("reason", reason)], new HourlyDeclined(due.Since, reason));
        }

        var isRepeated = contract.HourlyDeclinedFrom is not null;
        return isRepeated ? Decision.Nothing : Decision.Refused("this supply waits for no notice of hourly prices");
    }

    /// <summary>The first of the SII's latest statements on the treatment, if they all need a notice.</summary>
    private static TermsChanged? FindFirstCalledHourly(SupplyContract contract)
    {
        if (!contract.Changes.Any(changed => changed.NeedsNotice))
        {
            return null;
        }

        var statements = ExtractRows
            .DropReplaced([.. contract.Changes])
            .Where(changed => changed is { Source: not null, Change.Treatment: not null })
            .Where(changed => !contract.EndsBefore(changed.Change.From));
        return TermsTimeline.InOrder(statements).Reverse().TakeWhile(changed => changed.NeedsNotice).LastOrDefault();
    }

    private static TermsChanged WithoutTreatment(TermsChanged changed) =>
        changed with
        {
            Change = changed.Change with { Treatment = null },
        };
}
