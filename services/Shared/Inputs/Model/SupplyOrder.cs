namespace Billing.Inputs;

// Supplies stores this record inside its events: add to it, but never rename or remove.

/// <summary>
/// A contract as the office enters it: a row of <c>supplies.csv</c>, or the same fields through the API.
/// </summary>
public sealed record SupplyOrder
{
    public required Pod Pod { get; init; }

    public required string Customer { get; init; }

    public string? TaxCode { get; init; }

    public string? VatNumber { get; init; }

    public required string Address { get; init; }

    public required string Postcode { get; init; }

    public required string City { get; init; }

    public required string Province { get; init; }

    public string? Email { get; init; }

    public required string Offer { get; init; }

    public required LocalDate Start { get; init; }

    public required Use Use { get; init; }

    public required decimal Kw { get; init; }

    public required Treatment Treatment { get; init; }

    /// <summary>Left out, it is the offer's typical figure, if it has one.</summary>
    public decimal? AnnualKwh { get; init; }

    public required Payment Payment { get; init; }

    public string? Iban { get; init; }

    public required Delivery Delivery { get; init; }

    public PaymentOption Option { get; init; }

    public bool Canone { get; init; }

    public SocialBonus Bonus { get; init; }

    public string? Note { get; init; }

    public Voltage Voltage { get; init; }

    /// <summary>Left out, it is <see cref="Kw"/> + 10%.</summary>
    public decimal? AvailableKw { get; init; }

    public Activation Activation { get; init; }

    /// <summary>Left out, it is 0000000.</summary>
    public string? SdiCode { get; init; }

    /// <summary>Left out, it is the POD.</summary>
    public string? Mandate { get; init; }

    /// <summary>Left out for a contract taken over from another system.</summary>
    public LocalDate? SignedOn { get; init; }

    /// <summary>The id of the quote that the customer accepted.</summary>
    public string? Quote { get; init; }

    public string? HealthBonus { get; init; }

    public bool ReducedVat { get; init; }

    public decimal? ExciseExempt { get; init; }

    /// <summary>Names the customer's request for reduced VAT or excise.</summary>
    public string? TaxDocument { get; init; }

    public string? Area { get; init; }

    public int? DueDay { get; init; }

    /// <summary>The customer asked not to wait for the cooling-off period.</summary>
    public bool EarlyStart { get; init; }

    public bool PublicBody { get; init; }

    /// <summary>The premises' category in the land registry, such as C/6.</summary>
    public string? Cadastral { get; init; }

    /// <summary>For a change of holder or an activation, in EUR before VAT, as is <see cref="HandlingFee"/>.</summary>
    public decimal? DistributorFee { get; init; }

    public decimal? HandlingFee { get; init; }

    public Takeover? Takeover { get; init; }

    /// <summary>Left out, the customer is found by the tax code or VAT number, or else is a new one.</summary>
    public string? CustomerId { get; init; }

    /// <summary>Certified e-mail.</summary>
    public string? Pec { get; init; }

    public string? Phone { get; init; }

    /// <summary>The residence or registered office. Left out, it is the customer's, or else the supply's.</summary>
    public StreetAddress? LegalAddress { get; init; }

    /// <summary>Where mail goes. Left out, it is the customer's, or else the legal address.</summary>
    public StreetAddress? PostalAddress { get; init; }

    /// <summary>The cadastral code of the supply's comune, such as H501.</summary>
    public string? ComuneCode { get; init; }
}
