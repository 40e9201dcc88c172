namespace Billing.Pricing.Offers;

/// <summary>Reads the parts of an offer file that are about the contract's life, and not its price.</summary>
internal static class ConditionsFile
{
    private const decimal MostEuros = 1_000_000;

    public static IReadOnlyList<string> Keys { get; } =
    ["family", "signing", "changes", "terms", "deposit", "guarantees", "fuel_mix", "clauses"];

    public static Offer Add(Offer offer, YamlValue file) =>
        offer with
        {
            Family = file.Optional("family")?.Text(),
            Signing = file.Optional("signing") is { } signing ? ReadSigning(signing) : offer.Signing,
            Changes = file.Optional("changes") is { } changes ? ReadChanges(changes) : offer.Changes,
            Renewal = file.Optional("terms") is { } terms
                ? ReadRenewal(terms, file.Optional("family") is not null)
                : offer.Renewal,
            Deposit = file.Optional("deposit") is { } deposit ? ReadDeposit(deposit) : null,
            Guarantees = file.Optional("guarantees")?.WithKeys("threshold", "by_month") is { } go
                ? new Guarantees(go.Required("threshold").Number(0, 1), go.Required("by_month").Whole(1, 12))
                : null,
            FuelMix = file.Optional("fuel_mix") is { } mix ? ReadMix(mix) : null,
            Clauses = file.Optional("clauses")?.Map<Topic, string>(clause => clause.Text()) ?? offer.Clauses,
        };

    private static Signing ReadSigning(YamlValue file) =>
        new()
        {
            From = file.WithKeys(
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
                    "max_handling_fee"
                )
                .Optional("from")
                ?.Day(),
            Until =
                file.Optional("until")?.Day() is var until && until < file.Optional("from")?.Day()
                    ? throw file.Mistake("until must not be before from")
                    : until,
            QuoteDays = file.Optional("quote_days")?.Whole(0, 365),
            Uses = file.Optional("uses")?.Choices<Use>(),
            Voltages = file.Optional("voltages")?.Choices<Voltage>(),
            Activations = file.Optional("activations")?.Choices<Activation>(),
            Options = file.Optional("options")?.Choices<PaymentOption>(),
            Payments = file.Optional("payments")?.Choices<Payment>(),
            Deliveries = file.Optional("deliveries")?.Choices<Delivery>(),
            Cadastral = file.Optional("cadastral")?.Items().Select(item => item.Text().ToUpperInvariant()).ToList(),
            UnderKwh = file.Optional("under_kwh")?.Number(1, 1_000_000_000),
            UnderKw = file.Optional("under_kw")?.Number(1, 1_000_000),
            Excludes = file.Optional("excludes")?.Choices<Excluded>() ?? [],
            CoolingOffDays = file.Optional("cooling_off_days")?.Whole(1, 365),
            MaxHandlingFee = file.Optional("max_handling_fee")?.Number(0, MostEuros),
        };

    private static Changes ReadChanges(YamlValue file) =>
        new()
        {
            Uses = file.WithKeys("uses", "meter_cutoff_day", "hourly_needs_notice", "customer_picks_due_day")
                .Optional("uses")
                ?.Choices<Use>(),
            MeterCutoffDay = file.Optional("meter_cutoff_day")?.Whole(1, 31) ?? new Changes().MeterCutoffDay,
            HourlyNeedsNotice = file.Optional("hourly_needs_notice")?.Flag() ?? false,
            CustomerPicksDueDay = file.Optional("customer_picks_due_day")?.Flag() ?? false,
        };

    private static Renewal ReadRenewal(YamlValue file, bool hasFamily)
    {
        file.WithKeys(
            "months",
            "calendar_months",
            "extend_months",
            "notice_months",
            "notice_days",
            "indemnity",
            "same_family"
        );
        var renewal = new Renewal
        {
            Months = file.Optional("months")?.Whole(1, 120),
            CalendarMonths = file.Optional("calendar_months")?.Flag() ?? false,
            ExtendMonths = file.Optional("extend_months")?.Whole(1, 120),
            NoticeMonths = file.Optional("notice_months")?.Whole(0, 12) ?? new Renewal().NoticeMonths,
            NoticeDays = file.Optional("notice_days")?.Whole(0, 365),
            Indemnity = file.Optional("indemnity")?.Number(0, MostEuros),
            SameFamily = file.Optional("same_family")?.Flag() ?? false,
        };
        return renewal.NoticeDays is not null && file.Optional("notice_months") is not null
                ? throw file.Mistake("give notice_months or notice_days, not both")
            : renewal.SameFamily && !hasFamily ? throw file.Mistake("same_family needs the offer's family")
            : renewal;
    }

    private static Deposit ReadDeposit(YamlValue file)
    {
        var deposit = new Deposit
        {
            PerKw = file.WithKeys("per_kw", "per_kw_with_bonus", "months", "from_kw", "unless_direct_debit")
                .Optional("per_kw")
                ?.Number(0, MostEuros),
            PerKwWithBonus = file.Optional("per_kw_with_bonus")?.Number(0, MostEuros),
            Months = file.Optional("months")?.Whole(1, 12),
            FromKw = file.Optional("from_kw")?.Number(0, 1_000_000) ?? 0,
            UnlessDirectDebit = file.Optional("unless_direct_debit")?.Flag() ?? false,
        };
        return
            (deposit.PerKw is null) != (deposit.Months is null)
            && (deposit.PerKw is not null || deposit.PerKwWithBonus is null)
            ? deposit
            : throw file.Mistake("give either per_kw, with per_kw_with_bonus if it differs, or months");
    }

    private static FuelMix ReadMix(YamlValue file)
    {
        file.WithKeys("year", "renewable", "coal", "gas", "oil", "nuclear", "other");
        var mix = new FuelMix(
            file.Optional("year")?.Whole(2000, 2099),
            Share("renewable"),
            Share("coal"),
            Share("gas"),
            Share("oil"),
            Share("nuclear"),
            Share("other")
        );
        return mix.Renewable + mix.Coal + mix.Gas + mix.Oil + mix.Nuclear + mix.Other is >= 99.9m and <= 100.1m
            ? mix
            : throw file.Mistake("the shares must add up to 100");

        decimal Share(string source) => file.Optional(source)?.Number(0, 100) ?? 0;
    }
}
