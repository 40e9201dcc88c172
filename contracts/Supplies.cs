using System.Text.Json.Serialization;

namespace Billing.Contracts;

/// <summary>A new version of an offer, as the text of its file. A version never changes.</summary>
public sealed record OfferPublished(OfferRef Offer, string Yaml);

/// <summary>
/// Supplies that started, changed or ended. Each is whole, so the highest revision is all that a consumer needs.
/// </summary>
/// <param name="Offers">The offers that they name, so that a consumer never has a supply without its offer.</param>
public sealed record SuppliesChanged(IReadOnlyList<CustomerSupply> Supplies, IReadOnlyList<OfferPublished> Offers);

/// <param name="Plan">Set if the contract was signed on an instalment plan.</param>
public sealed record CustomerSupply(Supply Supply, Customer Customer, PlanSigning? Plan = null)
{
    /// <summary>
    /// The revision at which it was signed. It is above 1 only if an earlier signing for the same day was withdrawn.
    /// </summary>
    public int SignedAt { get; init; } = 1;

    public Takeover? Takeover { get; init; }

    /// <summary>All that there ever were, billed or not.</summary>
    public IReadOnlyList<OneOff> Items { get; init; } = [];

    public IReadOnlyList<Waiver> Waivers { get; init; } = [];

    /// <summary>When the contract, and with it the mandate, was signed. Null if that is not known.</summary>
    public LocalDate? SignedOn { get; init; }

    /// <summary>All that were ever given, oldest first.</summary>
    public IReadOnlyList<TermsNotice> Notices { get; init; } = [];
}

/// <param name="Indemnity">What the customer is credited because the notice was short.</param>
public sealed record TermsNotice(LocalDate On, OfferRef Old, OfferRef Offer, LocalDate From, decimal Indemnity);

/// <summary>
/// Where another system left a contract, as of its last bill. The supply starts here on the first day that that bill
/// does not show.
/// </summary>
public sealed record Takeover
{
    /// <summary>
    /// What the customer still owed, or if negative the credit. The first bill's amount due takes it in.
    /// </summary>
    public decimal? Balance { get; init; }

    /// <summary>The deposit that the supplier holds. Zero says that none is to be asked for.</summary>
    public decimal? Deposit { get; init; }

    /// <summary>From when the deposit earns interest. Left out, it is the supply's first day here.</summary>
    public LocalDate? DepositSince { get; init; }

    /// <summary>
    /// The place in its year, from 1 to 12, of the last instalment billed: that of the month in which the supply starts
    /// here.
    /// </summary>
    public int? PlanMonth { get; init; }

    public decimal? Instalment { get; init; }

    public decimal? Cushion { get; init; }

    /// <summary>
    /// What the plan's year had used before that month. Left out, it is the annual kWh in proportion.
    /// </summary>
    public decimal? PlanKwh { get; init; }

    /// <summary>
    /// When the current prices began, for their renewal. Left out, it is the supply's first day here.
    /// </summary>
    public LocalDate? TermsFrom { get; init; }
}

/// <summary>An amount for the next bill, in EUR before VAT. A credit is negative.</summary>
public sealed record OneOff(string Id, OneOffKind Kind, decimal Amount, bool Taxable, string Reason, string Source);

public enum OneOffKind
{
    DistributorWork,
    HandlingFee,
    Indemnity,
    Cmor,
    Charge,
    Credit,
    Deposit,
    DepositReturn,
    DepositInterest,
    Guarantees,
    LateInterest,
    BankFee,
}

/// <param name="Kind"><see cref="OneOffKind.Deposit"/> or <see cref="OneOffKind.Guarantees"/>.</param>
/// <param name="Year">The year of consumption whose guarantees are waived.</param>
public sealed record Waiver(OneOffKind Kind, int? Year = null);

/// <param name="Quote">The terms as signed, and the day of the quote behind the first instalment.</param>
/// <param name="BySii">The terms as signed, with what the SII has said of the point since.</param>
public sealed record PlanSigning(OpeningQuote Quote, Terms BySii);

public sealed record OfferRef(string Id, int Version);

/// <summary>What pricing needs to know of a contract. It holds no name or address.</summary>
/// <param name="End">
/// The last day of supply, once it is known. It is the eve of the first for a contract that was withdrawn.
/// </param>
/// <param name="Terms">In date order. The first start with the supply, and each lasts until the next.</param>
public sealed record Supply(
    SupplyId Id,
    int Revision,
    Activation Activation,
    LocalDate? End,
    IReadOnlyList<Terms> Terms
)
{
    [JsonIgnore]
    public bool Withdrawn => End < Id.Start;

    public Terms TermsOn(LocalDate day)
    {
        var last = Terms.Count - 1;
        while (last > 0 && Terms[last].From > day)
        {
            last--;
        }

        return Terms[last];
    }

    /// <summary>The days of the month on which the supply ran, or null if there are none.</summary>
    public DayRange? DaysIn(YearMonth month) =>
        Withdrawn ? null : DayRange.Of(month).Overlap(new DayRange(Id.Start, End ?? LocalDate.MaxIsoValue));
}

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

public sealed record Customer
{
    public required string Name { get; init; }

    public string? TaxCode { get; init; }

    public string? VatNumber { get; init; }

    public required string Address { get; init; }

    public required string Postcode { get; init; }

    public required string City { get; init; }

    public required string Province { get; init; }

    public string? Email { get; init; }

    public string? Iban { get; init; }

    public required string SdiCode { get; init; }

    public required string Mandate { get; init; }
}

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

public enum Activation
{
    Switch,
    ChangeOfHolder,

    [JsonStringEnumMemberName("activation")]
    NewPoint,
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
