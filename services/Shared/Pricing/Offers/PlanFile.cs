namespace Billing.Pricing.Offers;

/// <summary>Reads the <c>plan</c> of an offer file.</summary>
internal static class PlanFile
{
    private static readonly string[] Shared =
    [
        "kind",
        "includes_canone",
        "at_signing",
        "option_change_every_months",
        "clauses",
    ];

    public static Plan Read(YamlValue file)
    {
        var kind = file.Required("kind").Choice<PlanKind>();
        var plan = new Plan(kind)
        {
            IncludesCanone = file.Optional("includes_canone")?.Flag() ?? false,
            AtSigning = file.Optional("at_signing")?.Choices<Activation>(),
            OptionEveryMonths = file.Optional("option_change_every_months")?.Whole(0, 120),
            Clauses = file.Optional("clauses")?.Map<PlanTopic, string>(clause => clause.Text()) ?? [],
        };
        return kind == PlanKind.RataFissa
            ? plan with
            {
                PreviewFromBill = file.WithKeys([.. Shared, "preview_from_bill", "choices", "mismatch_answer_days"])
                    .Optional("preview_from_bill")
                    ?.Whole(1, 12)
                    ?? plan.PreviewFromBill,
                Choices = file.Optional("choices") is { } choices ? ReadChoices(choices) : plan.Choices,
                MismatchDays = file.Optional("mismatch_answer_days")?.Whole(0, 20),
            }
            : plan with
            {
                Tiers = ReadTiers(
                    file.WithKeys([.. Shared, "tiers", "parts", "waive_up_to", "retier", "propose_after_months"])
                        .Required("tiers")
                ),
                Parts = file.Optional("parts")?.Whole(1, 12) ?? plan.Parts,
                WaiveUpTo = file.Optional("waive_up_to")?.Number(0, 1000) ?? plan.WaiveUpTo,
                Retier = file.Optional("retier")?.Flag() ?? plan.Retier,
                ProposeAfterMonths = file.Optional("propose_after_months")?.Whole(1, 10),
            };
    }

    private static List<CushionUse> ReadChoices(YamlValue list) =>
        list.Choices<CushionUse>() is [CushionUse.Reduce, ..] choices
            ? choices
            : throw list.Mistake("the first is reduce, which applies when the customer says nothing");

    private static List<Tier> ReadTiers(YamlValue list)
    {
        List<Tier> tiers = [];
        foreach (var item in list.Items())
        {
            var upTo = item.WithKeys("up_to_kwh", "resident", "non_resident")
                .Required("up_to_kwh")
                .Number(1, 1_000_000_000);
            var resident = item.Required("resident").Number(0, 1_000_000);
            tiers.Add(
                tiers is [.., var last] && last.UpToKwh >= upTo
                    ? throw item.Mistake("each tier must be above the one before")
                    : new Tier(upTo, resident, item.Optional("non_resident")?.Number(0, 1_000_000) ?? resident)
            );
        }

        return tiers.Count > 0 ? tiers : throw list.Mistake("a conguaglio plan needs at least one tier");
    }
}
