using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Technical;

/// <summary>What is known of a supply's terms apart from one row of an extract, to tell what that row adds.</summary>
/// <param name="changes">In the order in which they apply.</param>
internal sealed class KnownTerms(Terms signed, List<TermsChange> changes)
{
    /// <summary>The row without the values that are known already.</summary>
    /// <param name="statedKw">The committed power that the row's available power goes with.</param>
    public TermsChange FindNews(TermsChange row, decimal? statedKw)
    {
        var blank = new TermsChange { From = row.From };
        var news = blank;

        // A new tariff takes its residence with it, and a new power its available power, even if those are as before.
        var use = blank with { Domestic = row.Domestic, Resident = row.Resident };
        if (IsNews(use))
        {
            var hasNewTariff = IsNews(blank with { Domestic = row.Domestic });
            news = hasNewTariff ? use : use with { Domestic = null };
        }

        if (IsNews(blank with { Kw = row.Kw }))
        {
            news = news with { Kw = row.Kw, AvailableKw = row.AvailableKw };
        }
        else if (IsNews(blank with { AvailableKw = row.AvailableKw }) && !IsNews(blank with { Kw = statedKw }))
        {
            news = news with { AvailableKw = row.AvailableKw };
        }

        if (IsNews(blank with { Treatment = row.Treatment }))
        {
            news = news with { Treatment = row.Treatment };
        }

        if (IsNews(blank with { AnnualKwh = row.AnnualKwh }))
        {
            news = news with { AnnualKwh = row.AnnualKwh };
        }

        if (IsNewBonus(blank with { Bonus = row.Bonus, BonusTo = row.BonusTo }))
        {
            news = news with { Bonus = row.Bonus, BonusTo = row.BonusTo };
        }

        return news;
    }

    /// <summary>The picture may be of any day of its month, so a value is news only if it held on none.</summary>
    private bool IsNews(TermsChange values)
    {
        if (!values.SetsAnyField())
        {
            return false;
        }

        var restOfMonth = new DayRange(values.From, values.From.With(DateAdjusters.EndOfMonth));
        var turningDays = changes.Select(change => change.From).Where(day => restOfMonth.Contains(day));
        return turningDays.Prepend(values.From).All(day => Alters(values, day));
    }

    /// <summary>A bonus that has a last day is known only if that day is known too.</summary>
    private bool IsNewBonus(TermsChange bonus)
    {
        if (bonus.BonusTo is not { } lastDay)
        {
            return IsNews(bonus);
        }

        return Alters(bonus, bonus.From) || Alters(bonus, lastDay) || Alters(bonus, lastDay.PlusDays(1));
    }

    private bool Alters(TermsChange values, LocalDate day)
    {
        var terms = TermsTimeline.ApplyUntil(day, signed, changes);
        return values.ApplyTo(terms, day, signed.Use) != terms;
    }
}
