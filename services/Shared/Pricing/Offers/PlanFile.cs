namespace Billing.Pricing.Offers;

/// <summary>Reads the <c>plan</c> of an offer file.</summary>
internal static class PlanFile
{
    private static readonly string[] SharedKeys =
    [
        "kind",
        "includes_canone",
        "at_signing",
        "option_change_every_months",
        "clauses",
    ];

    public static Plan Read(YamlValue section)
    {
        var kind = section.Required("kind").Choice<PlanKind>();
        var plan = new Plan(kind)
        {
            IncludesCanone = section.Optional("includes_canone")?.Flag() ?? false,
            AtSigning = section.Optional("at_signing")?.Choices<Activation>(),
            OptionEveryMonths = section.Optional("option_change_every_months")?.Whole(0, 120),
            Clauses = section.Optional("clauses")?.Map<PlanTopic, string>(clause => clause.Text()) ?? [],
        };
        return kind switch
        {
            PlanKind.RataFissa => ReadRataFissa(section, plan),
            PlanKind.Conguaglio => ReadConguaglio(section, plan),
        };
    }

    private static Plan ReadRataFissa(YamlValue section, Plan plan)
    {
        section.WithKeys([
            .. SharedKeys,
            "preview_from_bill",
            "choices",
            "mismatch_answer_days",
            "mismatch_kwh_percent",
        ]);
        return plan with
        {
            PreviewFromBill = section.Optional("preview_from_bill")?.Whole(1, 12) ?? plan.PreviewFromBill,
            Choices = section.Optional("choices") is { } choices ? ReadChoices(choices) : plan.Choices,
            MismatchDays = section.Optional("mismatch_answer_days")?.Whole(0, 20),
            MismatchKwhPercent = section.Optional("mismatch_kwh_percent")?.Number(0, 100) ?? plan.MismatchKwhPercent,
        };
    }

    private static Plan ReadConguaglio(YamlValue section, Plan plan)
    {
        section.WithKeys([.. SharedKeys, "tiers", "parts", "waive_up_to", "retier", "propose_after_months"]);
        return plan with
        {
            Tiers = ReadTiers(section.Required("tiers")),
            Parts = section.Optional("parts")?.Whole(1, 12) ?? plan.Parts,
            WaiveUpTo = section.Optional("waive_up_to")?.Number(0, 1000) ?? plan.WaiveUpTo,
            Retier = section.Optional("retier")?.Flag() ?? plan.Retier,
            ProposeAfterMonths = section.Optional("propose_after_months")?.Whole(1, 10),
        };
    }

    private static List<CushionUse> ReadChoices(YamlValue list)
    {
        var choices = list.Choices<CushionUse>();
        if (choices is not [CushionUse.Reduce, ..])
        {
            throw list.Mistake("the first is reduce, which applies when the customer says nothing");
        }

        return choices;
    }

    private static List<Tier> ReadTiers(YamlValue list)
    {
        List<Tier> tiers = [];
        foreach (var item in list.Items())
        {
            item.WithKeys("up_to_kwh", "resident", "non_resident");
            var upToKwh = item.Required("up_to_kwh").Number(1, OfferLimits.MostKwh);
            var resident = item.Required("resident").Number(0, OfferLimits.MostEuros);
            if (tiers is [.., var previous] && previous.UpToKwh >= upToKwh)
            {
                throw item.Mistake("each tier must be above the one before");
            }

            var nonResident = item.Optional("non_resident")?.Number(0, OfferLimits.MostEuros) ?? resident;
            tiers.Add(new Tier(upToKwh, resident, nonResident));
        }

        return tiers.Count > 0 ? tiers : throw list.Mistake("a conguaglio plan needs at least one tier");
    }
}
