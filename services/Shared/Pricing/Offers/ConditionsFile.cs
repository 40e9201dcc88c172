namespace Billing.Pricing.Offers;

/// <summary>Reads the parts of an offer file that are about the contract's life, and not its price.</summary>
internal static class ConditionsFile
{
    /// <summary>In percent. A fuel mix is printed with rounded shares, which may miss 100 by this much.</summary>
    private const decimal FuelMixTolerance = 0.1m;

    private static readonly string[] SigningKeys =
    [
        "from",
        "until",
        "quote_days",
        "uses",
        "voltages",
        "activations",
        "options",
        "payments",
        "deliveries",
        "cadastral",
        "under_kwh",
        "under_kw",
        "excludes",
        "cooling_off_days",
        "max_handling_fee",
    ];

    public static IReadOnlyList<string> Keys { get; } =
    ["family", "signing", "changes", "terms", "deposit", "guarantees", "fuel_mix", "clauses"];

    public static Offer AddTo(Offer offer, YamlValue file)
    {
        var family = file.Optional("family")?.Text();
        return offer with
        {
            Family = family,
            Signing = file.Optional("signing") is { } signing ? ReadSigning(signing) : offer.Signing,
            Changes = file.Optional("changes") is { } changes ? ReadChanges(changes) : offer.Changes,
            Renewal = file.Optional("terms") is { } terms ? ReadRenewal(terms, family) : offer.Renewal,
            Deposit = file.Optional("deposit") is { } deposit ? ReadDeposit(deposit) : null,
            Guarantees = file.Optional("guarantees") is { } guarantees ? ReadGuarantees(guarantees) : null,
            FuelMix = file.Optional("fuel_mix") is { } mix ? ReadFuelMix(mix) : null,
            Clauses = file.Optional("clauses")?.Map<Topic, string>(clause => clause.Text()) ?? offer.Clauses,
        };
    }

    private static Signing ReadSigning(YamlValue section)
    {
        section.WithKeys(SigningKeys);
        var from = section.Optional("from")?.Day();
        var until = section.Optional("until")?.Day();
        if (until < from)
        {
            throw section.Mistake("until must not be before from");
        }

        return new Signing
        {
            From = from,
            Until = until,
            QuoteDays = section.Optional("quote_days")?.Whole(0, 365),
            Uses = section.Optional("uses")?.Choices<Use>(),
            Voltages = section.Optional("voltages")?.Choices<Voltage>(),
            Activations = section.Optional("activations")?.Choices<Activation>(),
            Options = section.Optional("options")?.Choices<PaymentOption>(),
            Payments = section.Optional("payments")?.Choices<Payment>(),
            Deliveries = section.Optional("deliveries")?.Choices<Delivery>(),
            Cadastral = section.Optional("cadastral")?.Items().Select(item => item.Text().ToUpperInvariant()).ToList(),
            UnderKwh = section.Optional("under_kwh")?.Number(1, OfferLimits.MostKwh),
            UnderKw = section.Optional("under_kw")?.Number(1, OfferLimits.MostKw),
            Excludes = section.Optional("excludes")?.Choices<Excluded>() ?? [],
            CoolingOffDays = section.Optional("cooling_off_days")?.Whole(1, 365),
            MaxHandlingFee = section.Optional("max_handling_fee")?.Number(0, OfferLimits.MostEuros),
        };
    }

    private static Changes ReadChanges(YamlValue section)
    {
        section.WithKeys("uses", "meter_cutoff_day", "hourly_needs_notice", "customer_picks_due_day");
        var usual = new Changes();
        return new Changes
        {
            Uses = section.Optional("uses")?.Choices<Use>(),
            MeterCutoffDay = section.Optional("meter_cutoff_day")?.Whole(1, 31) ?? usual.MeterCutoffDay,
            HourlyNeedsNotice = section.Optional("hourly_needs_notice")?.Flag() ?? false,
            CustomerPicksDueDay = section.Optional("customer_picks_due_day")?.Flag() ?? false,
        };
    }

    private static Renewal ReadRenewal(YamlValue section, string? family)
    {
        section.WithKeys(
            "months",
            "calendar_months",
            "extend_months",
            "notice_months",
            "notice_days",
            "indemnity",
            "same_family"
        );
        var usual = new Renewal();
        var renewal = new Renewal
        {
            Months = section.Optional("months")?.Whole(1, 120),
            CalendarMonths = section.Optional("calendar_months")?.Flag() ?? false,
            ExtendMonths = section.Optional("extend_months")?.Whole(1, 120),
            NoticeMonths = section.Optional("notice_months")?.Whole(0, 12) ?? usual.NoticeMonths,
            NoticeDays = section.Optional("notice_days")?.Whole(0, 365),
            Indemnity = section.Optional("indemnity")?.Number(0, OfferLimits.MostEuros),
            SameFamily = section.Optional("same_family")?.Flag() ?? false,
        };
        if (renewal.NoticeDays is not null && section.Optional("notice_months") is not null)
        {
            throw section.Mistake("give notice_months or notice_days, not both");
        }

        if (renewal.SameFamily && family is null)
        {
            throw section.Mistake("same_family needs the offer's family");
        }

        return renewal;
    }

    private static Deposit ReadDeposit(YamlValue section)
    {
        section.WithKeys("per_kw", "per_kw_with_bonus", "months", "from_kw", "unless_direct_debit");
        var deposit = new Deposit
        {
            PerKw = section.Optional("per_kw")?.Number(0, OfferLimits.MostEuros),
            PerKwWithBonus = section.Optional("per_kw_with_bonus")?.Number(0, OfferLimits.MostEuros),
            Months = section.Optional("months")?.Whole(1, 12),
            FromKw = section.Optional("from_kw")?.Number(0, OfferLimits.MostKw) ?? 0,
            UnlessDirectDebit = section.Optional("unless_direct_debit")?.Flag() ?? false,
        };
        var isByPower = deposit is { PerKw: not null, Months: null };
        var isByMonths = deposit is { Months: not null, PerKw: null, PerKwWithBonus: null };
        if (!isByPower && !isByMonths)
        {
            throw section.Mistake("give either per_kw, with per_kw_with_bonus if it differs, or months");
        }

        return deposit;
    }

    private static Guarantees ReadGuarantees(YamlValue section)
    {
        section.WithKeys("threshold", "by_month");
        return new Guarantees(section.Required("threshold").Number(0, 1), section.Required("by_month").Whole(1, 12));
    }

    private static FuelMix ReadFuelMix(YamlValue section)
    {
        section.WithKeys("year", "renewable", "coal", "gas", "oil", "nuclear", "other");
        var mix = new FuelMix(
            section.Optional("year")?.Whole(2000, 2099),
            ReadShare("renewable"),
            ReadShare("coal"),
            ReadShare("gas"),
            ReadShare("oil"),
            ReadShare("nuclear"),
            ReadShare("other")
        );
        var total = mix.Renewable + mix.Coal + mix.Gas + mix.Oil + mix.Nuclear + mix.Other;
        if (Math.Abs(total - 100) > FuelMixTolerance)
        {
            throw section.Mistake("the shares must add up to 100");
        }

        return mix;

        decimal ReadShare(string source) => section.Optional(source)?.Number(0, 100) ?? 0;
    }
}
