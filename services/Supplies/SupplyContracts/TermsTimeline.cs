using Billing.Pricing;
using Billing.Pricing.Rates;
using Billing.Supplies.Technical;

namespace Billing.Supplies.SupplyContracts;

/// <summary>Works out a supply's terms over time, from those that were signed and the changes since.</summary>
internal static class TermsTimeline
{
    /// <summary>
    /// The terms of every day. It depends on which changes there are, never on the order in which they arrived.
    /// </summary>
    public static List<Terms> Build(Terms signed, IEnumerable<TermsChanged> changes)
    {
        var current = ExtractRows.DropReplaced([.. changes]);
        var allowed = HourlyNotices.WithholdUnnoticed(signed, current);
        var ordered = InOrder(ExtractRows.KeepNews(signed, allowed)).Select(changed => changed.Change).ToList();

        var allDays = new DayRange(signed.From, LocalDate.MaxIsoValue);
        var runs = Runs.Of(
            allDays,
            ordered.SelectMany(TurningDays),
            day => FitToUse(ApplyUntil(day, signed, ordered)),
            terms => terms
        );
        return runs.ConvertAll(run => run.Value with { From = run.Days.From });
    }

    /// <summary>The order in which changes apply: each overrides those before it.</summary>
    public static IEnumerable<TermsChanged> InOrder(IEnumerable<TermsChanged> changes) =>
        changes
            .OrderBy(changed => changed.Change.From)
            .ThenBy(changed => changed.Stamp, Stamp.Order)
            .ThenBy(changed => changed.Source, StringComparer.Ordinal);

    /// <summary>The terms of a day, before they are fitted to its use.</summary>
    public static Terms ApplyUntil(LocalDate day, Terms signed, List<TermsChange> ordered)
    {
        var terms = signed;
        foreach (var change in ordered.TakeWhile(change => change.From <= day))
        {
            terms = change.ApplyTo(terms, day, signed.Use);
        }

        return terms;
    }

    /// <summary>A new use takes away what belonged to the old one.</summary>
    public static Terms FitToUse(Terms terms) =>
        terms with
        {
            Canone = terms.Canone && terms.Use == Use.Resident,
            Bonus = terms.IsHousehold() ? terms.Bonus : SocialBonus.None,
            HealthBonus = terms.IsHousehold() ? terms.HealthBonus : null,
            ReducedVat = terms.ReducedVat && terms.Use == Use.Business,
        };

    /// <summary>A change alters the terms on its first day, and again when its bonus has run out.</summary>
    private static LocalDate[] TurningDays(TermsChange change) =>
        [change.From, change.BonusTo?.PlusDays(1) ?? change.From];
}
