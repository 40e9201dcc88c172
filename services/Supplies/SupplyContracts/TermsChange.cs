using Billing.Pricing;
using Billing.Pricing.Rates;

namespace Billing.Supplies.SupplyContracts;

/// <summary>New values from a day on, which may be past. A field that is left out keeps its value.</summary>
internal sealed record TermsChange
{
    public required LocalDate From { get; init; }

    public Use? Use { get; init; }

    /// <summary>As the SII puts it: whether the tariff is the households'.</summary>
    public bool? Domestic { get; init; }

    /// <summary>As the SII puts it. It matters only to a household.</summary>
    public bool? Resident { get; init; }

    public decimal? Kw { get; init; }

    /// <summary>Left out beside a new <see cref="Kw"/>, it is that + 10%.</summary>
    public decimal? AvailableKw { get; init; }

    public Voltage? Voltage { get; init; }

    public Treatment? Treatment { get; init; }

    public decimal? AnnualKwh { get; init; }

    public bool? Canone { get; init; }

    public SocialBonus? Bonus { get; init; }

    /// <summary>The last day of <see cref="Bonus"/>.</summary>
    public LocalDate? BonusTo { get; init; }

    /// <summary>An empty text ends it.</summary>
    public string? HealthBonus { get; init; }

    public bool? ReducedVat { get; init; }

    /// <summary>An empty text clears it.</summary>
    public string? Area { get; init; }

    /// <summary>Zero ends it.</summary>
    public decimal? ExciseExempt { get; init; }

    public Payment? Payment { get; init; }

    public Delivery? Delivery { get; init; }

    /// <summary>Zero clears it.</summary>
    public int? DueDay { get; init; }

    /// <summary>Names the customer's request for reduced taxes, or the written notice of hourly prices.</summary>
    public string? Document { get; init; }

    /// <summary>Only a notice sets it.</summary>
    public OfferRef? Offer { get; init; }

    /// <param name="signed">
    /// The use in the contract, to which a business returns when the SII takes back a households' tariff.
    /// </param>
    public Terms ApplyTo(Terms terms, LocalDate day, Use signed) =>
        terms with
        {
            Use = UseAfter(Use ?? terms.Use, signed),
            Kw = Kw ?? terms.Kw,
            AvailableKw = AvailableKw ?? (Kw is { } kw && kw != terms.Kw ? kw * 1.1m : terms.AvailableKw),
            Voltage = Voltage ?? terms.Voltage,
            Treatment = Treatment ?? terms.Treatment,
            AnnualKwh = AnnualKwh ?? terms.AnnualKwh,
            Canone = Canone ?? terms.Canone,
            Bonus =
                Bonus is null ? terms.Bonus
                : day > BonusTo ? SocialBonus.None
                : Bonus.Value,
            HealthBonus = HealthBonus is "" ? null : HealthBonus ?? terms.HealthBonus,
            ReducedVat = ReducedVat ?? terms.ReducedVat,
            ExciseExempt = ExciseExempt is 0 ? null : ExciseExempt ?? terms.ExciseExempt,
            Payment = Payment ?? terms.Payment,
            Delivery = Delivery ?? terms.Delivery,
            DueDay = DueDay is 0 ? null : DueDay ?? terms.DueDay,
            Offer = Offer ?? terms.Offer,
            Area = Area is "" ? null : Area ?? terms.Area,
        };

    private Use UseAfter(Use use, Use signed)
    {
        var wasHousehold = use is Billing.Contracts.Use.Resident or Billing.Contracts.Use.NonResident;
        return (Domestic ?? wasHousehold)
            ? (Resident ?? use == Billing.Contracts.Use.Resident)
                ? Billing.Contracts.Use.Resident
                : Billing.Contracts.Use.NonResident
            : !wasHousehold
                ? use
                : signed == Billing.Contracts.Use.Business
                    ? signed
                    : Billing.Contracts.Use.OtherUse;
    }
}

internal static class TermsTimeline
{
    /// <summary>
    /// The terms of every day. It depends on which changes there are, never on the order in which they arrived.
    /// </summary>
    public static List<Terms> Build(Terms signed, IEnumerable<TermsChanged> changes)
    {
        var ordered = changes
            .OrderBy(each => each.Change.From)
            .ThenBy(each => each.Stamp, Stamp.Order)
            .ThenBy(each => each.Source, StringComparer.Ordinal)
            .Select(each => each.Change)
            .ToList();
        var turns = ordered.SelectMany(change => new[] { change.From, change.BonusTo?.PlusDays(1) ?? change.From });
        return Runs.Of(new DayRange(signed.From, LocalDate.MaxIsoValue), turns, On, terms => terms)
            .ConvertAll(run => run.Value with { From = run.Days.From });

        Terms On(LocalDate day) =>
            FitToUse(
                ordered
                    .TakeWhile(change => change.From <= day)
                    .Aggregate(signed, (terms, change) => change.ApplyTo(terms, day, signed.Use))
            );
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
}
