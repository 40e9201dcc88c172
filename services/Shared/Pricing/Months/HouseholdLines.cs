using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>What only households get or owe: the bonuses and the TV licence.</summary>
internal static class HouseholdLines
{
    /// <summary>The canone is paid in equal parts from January to October.</summary>
    private const int LastCanoneMonth = 10;

    public static void AddBonuses(MonthWorksheet worksheet)
    {
        AddBonus(worksheet, SocialBonusComponent);
        AddBonus(worksheet, HealthBonusComponent);
    }

    public static void AddCanone(MonthWorksheet worksheet)
    {
        var period = worksheet.Unsplit;
        if (!period.Terms.OwesCanone())
        {
            return;
        }

        var firstDay = period.Days.From;
        var supplyStart = worksheet.Supply.FirstDay;
        var isFirstYearOfNewPoint =
            worksheet.Supply.Activation == Activation.NewPoint && firstDay.Year == supplyStart.Year;
        if (isFirstYearOfNewPoint)
        {
            AddFirstYearCanone(period, supplyStart);
        }
        else if (firstDay is { Day: 1, Month: <= LastCanoneMonth })
        {
            var yearly = period.RateOn(firstDay, "CANONE", Quota.Fixed);
            period.AddLine(Section.Canone, "CANONE", Quota.Fixed, LinePrice.PerPod(yearly / LastCanoneMonth));
        }
    }

    /// <param name="componentFor">Gives null for terms that do not have this bonus.</param>
    private static void AddBonus(MonthWorksheet worksheet, Func<Terms, string?> componentFor)
    {
        foreach (var period in worksheet.Split(componentFor))
        {
            if (componentFor(period.Terms) is { } component)
            {
                var dailyCredit = -period.Rate(component, Quota.Fixed) / TariffYear.Days;
                period.AddLine(Section.Bonus, component, Quota.Fixed, LinePrice.PerDay(period.DayCount, dailyCredit));
            }
        }
    }

    private static string? SocialBonusComponent(Terms terms)
    {
        if (!terms.IsHousehold())
        {
            return null;
        }

        return terms.Bonus switch
        {
            SocialBonus.None => null,
            SocialBonus.OneOrTwo => "BONUS_1_2",
            SocialBonus.ThreeOrFour => "BONUS_3_4",
            SocialBonus.OverFour => "BONUS_OVER_4",
        };
    }

    private static string? HealthBonusComponent(Terms terms) =>
        terms.IsHousehold() && terms.HealthBonus is { } tier ? $"BONUS_HEALTH_{tier}" : null;

    /// <summary>
    /// A new point owes the tax agency's amount for its month of activation, in equal parts up to October, the last
    /// taking the odd cents. Activated later than October, it owes it at once.
    /// </summary>
    private static void AddFirstYearCanone(PricingPeriod period, LocalDate supplyStart)
    {
        var month = period.Days.From.Month;
        var lastMonth = Math.Max(LastCanoneMonth, supplyStart.Month);
        if (month > lastMonth)
        {
            return;
        }

        var forYear = period.RateOn(supplyStart, "CANONE_NEW", Quota.Fixed);
        var amount = ShareOfFirstYear(forYear, supplyStart.Month, lastMonth, month);
        period.AddLine(Section.Canone, "CANONE_NEW", Quota.Fixed, LinePrice.PerPod(amount));
    }

    private static TracedValue ShareOfFirstYear(TracedValue forYear, int firstMonth, int lastMonth, int month)
    {
        var parts = lastMonth - firstMonth + 1;
        if (parts == 1)
        {
            return forYear;
        }

        var equalPart = (forYear / parts).Rounded(Round.CentDecimals);
        return month < lastMonth ? equalPart : forYear - (equalPart * (parts - 1));
    }
}
