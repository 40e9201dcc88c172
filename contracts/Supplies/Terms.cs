using System.Text.Json.Serialization;

namespace Billing.Contracts;

/// <summary>All that a supply is priced and billed on, from one day until its next terms.</summary>
public sealed record Terms
{
    public required LocalDate From { get; init; }

    public required OfferRef Offer { get; init; }

    public required Use Use { get; init; }

    /// <summary>Committed power.</summary>
    public required decimal Kw { get; init; }

    public required decimal AvailableKw { get; init; }

    public Voltage Voltage { get; init; }

    public required Treatment Treatment { get; init; }

    public required decimal AnnualKwh { get; init; }

    public required Payment Payment { get; init; }

    public required Delivery Delivery { get; init; }

    /// <summary>As signed. Invoicing keeps the later changes, since its sagas decide them.</summary>
    public PaymentOption Option { get; init; }

    /// <summary>Whether the holder owes the TV licence.</summary>
    public bool Canone { get; init; }

    public SocialBonus Bonus { get; init; }

    /// <summary>The tier of the health bonus: its rate is the component <c>BONUS_HEALTH_</c> + tier.</summary>
    public string? HealthBonus { get; init; }

    /// <summary>A business that holds the households' VAT rate.</summary>
    public bool ReducedVat { get; init; }

    /// <summary>The share of the kWh, above 0 and up to 1, that pays no excise.</summary>
    public decimal? ExciseExempt { get; init; }

    /// <summary>The day of the month on which the customer has chosen to pay variable bills.</summary>
    public int? DueDay { get; init; }

    /// <summary>The reference area whose residual profile (PRA) applies.</summary>
    public string? Area { get; init; }
}

/// <summary>One version of an offer.</summary>
public sealed record OfferRef(string Id, int Version);

public enum Use
{
    Resident,
    NonResident,
    OtherUse,
    Business,
}

public enum Voltage
{
    [JsonStringEnumMemberName("LV")]
    Low,

    [JsonStringEnumMemberName("MV")]
    Medium,
}

/// <summary>How the SII settles the point's consumption.</summary>
public enum Treatment
{
    [JsonStringEnumMemberName("single")]
    SingleRate,
    Bands,
    Hourly,
}

public enum Payment
{
    DirectDebit,
    Transfer,
    PostalMandate,
    CardMandate,
}

public enum Delivery
{
    Email,
    Paper,
}

public enum PaymentOption
{
    Variable,
    Instalment,
}

/// <summary>The bonus for economic hardship, by the size of the household.</summary>
public enum SocialBonus
{
    None,

    [JsonStringEnumMemberName("1-2")]
    OneOrTwo,

    [JsonStringEnumMemberName("3-4")]
    ThreeOrFour,

    [JsonStringEnumMemberName("over-4")]
    OverFour,
}
