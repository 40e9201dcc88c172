using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>What only households get or owe: the bonuses and the TV licence.</summary>
internal static class HouseholdLines
{
    private const int LastCanoneMonth = 10;

    public static void AddBonuses(MonthWorksheet sheet)
    {
        AddBonus(sheet, terms => !terms.IsHousehold()
                ? ""
                : terms.Bonus switch
                {
                    SocialBonus.OneOrTwo => "BONUS_1_2",
                    SocialBonus.ThreeOrFour => "BONUS_3_4",
                    SocialBonus.OverFour => "BONUS_OVER_4",
                    _ => "",
                });
        AddBonus(sheet, terms => terms.IsHousehold() && terms.HealthBonus is { } tier ? $"BONUS_HEALTH_{tier}" : "");
    }

    public static void AddCanone(MonthWorksheet sheet)
    {
        var (days, start) = (sheet.Consumption.Days, sheet.Supply.Id.Start);
        var part = sheet.Unsplit;
        if (part.Terms is not { Canone: true, Use: Use.Resident })
        {
            return;
        }

        if (sheet.Supply.Activation == Activation.NewPoint && days.From.Year == start.Year)
        {
            AddFirstYearCanone(part, start);
        }
        else if (days.From is { Day: 1, Month: <= LastCanoneMonth })
        {
            part.Add(
                Section.Canone,
                "CANONE",
                Quota.Fixed,
                null,
                "POD",
                part.RateOn(days.From, "CANONE", Quota.Fixed) / LastCanoneMonth
            );
        }
    }

    private static void AddBonus(MonthWorksheet sheet, Func<Terms, string> componentOf)
    {
        foreach (var part in sheet.Split(componentOf))
        {
            if (componentOf(part.Terms) is { Length: > 0 } component)
            {
                part.Add(
                    Section.Bonus,
                    component,
                    Quota.Fixed,
                    part.DayCount,
                    "day",
                    -part.Rate(component, Quota.Fixed) / 365
                );
            }
        }
    }

    /// <summary>
    /// A new point owes the tax agency's amount for its month of activation, in equal parts up to October, the last
    /// taking the odd cents. Activated later than October, it owes it at once.
    /// </summary>
    private static void AddFirstYearCanone(PricingPeriod part, LocalDate start)
    {
        var (month, last) = (part.Days.From.Month, Math.Max(LastCanoneMonth, start.Month));
        if (month > last)
        {
            return;
        }

        var year = part.RateOn(start, "CANONE_NEW", Quota.Fixed);
        var earlier = last - start.Month;
        var each = (year / (earlier + 1)).Rounded(2);
        part.Add(
            Section.Canone,
            "CANONE_NEW",
            Quota.Fixed,
            null,
            "POD",
            earlier == 0 ? year
                : month < last ? each
                : year - (each * earlier)
        );
    }
}
