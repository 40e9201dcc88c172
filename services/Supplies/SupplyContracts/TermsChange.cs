namespace Billing.Supplies.SupplyContracts;

/// <summary>New values from a day on, which may be past. A field that is left out keeps its value.</summary>
internal sealed record TermsChange
{
    private const decimal AvailablePerContractedKw = 1.1m;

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

    public bool SetsAnyField() => this != new TermsChange { From = From };

    /// <param name="signed">
    /// The use in the contract, to which a business returns when the SII takes back a households' tariff.
    /// </param>
    public Terms ApplyTo(Terms terms, LocalDate day, Use signed) =>
        terms with
        {
            Use = UseAfter(terms.Use, signed),
            Kw = Kw ?? terms.Kw,
            AvailableKw = AvailableKw ?? AvailableKwAfter(terms),
            Voltage = Voltage ?? terms.Voltage,
            Treatment = Treatment ?? terms.Treatment,
            AnnualKwh = AnnualKwh ?? terms.AnnualKwh,
            Canone = Canone ?? terms.Canone,
            Bonus = BonusOn(day) ?? terms.Bonus,
            HealthBonus = HealthBonus is "" ? null : HealthBonus ?? terms.HealthBonus,
            ReducedVat = ReducedVat ?? terms.ReducedVat,
            ExciseExempt = ExciseExempt is 0 ? null : ExciseExempt ?? terms.ExciseExempt,
            Payment = Payment ?? terms.Payment,
            Delivery = Delivery ?? terms.Delivery,
            DueDay = DueDay is 0 ? null : DueDay ?? terms.DueDay,
            Offer = Offer ?? terms.Offer,
            Area = Area is "" ? null : Area ?? terms.Area,
        };

    // The SII's flows name no use: they say whether the tariff is the households', and the holder a resident.
    public Use UseAfter(Use before, Use signed)
    {
        var use = Use ?? before;
        var wasHousehold = use is Contracts.Use.Resident or Contracts.Use.NonResident;
        var isHousehold = Domestic ?? wasHousehold;
        if (isHousehold)
        {
            var isResident = Resident ?? (use == Contracts.Use.Resident);
            return isResident ? Contracts.Use.Resident : Contracts.Use.NonResident;
        }

        if (!wasHousehold)
        {
            return use;
        }

        return signed == Contracts.Use.Business ? Contracts.Use.Business : Contracts.Use.OtherUse;
    }

    private decimal AvailableKwAfter(Terms terms) =>
        Kw is { } kw && kw != terms.Kw ? kw * AvailablePerContractedKw : terms.AvailableKw;

    /// <returns>Null if this change says nothing of the bonus.</returns>
    private SocialBonus? BonusOn(LocalDate day)
    {
        var hasRunOut = Bonus is not null && day > BonusTo;
        return hasRunOut ? SocialBonus.None : Bonus;
    }
}
