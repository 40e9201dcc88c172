namespace Billing.Contracts;

/// <summary>A supply with its holder, and all else that invoicing needs of its contract.</summary>
/// <param name="Plan">Set if the contract was signed on an instalment plan.</param>
public sealed record CustomerSupply(Supply Supply, Customer Customer, PlanSigning? Plan = null)
{
    /// <summary>
    /// The revision at which it was signed. It is above 1 only if an earlier signing for the same day was withdrawn.
    /// </summary>
    public int SignedAt { get; init; } = 1;

    /// <summary>Why the supply is voided. Null unless it is, in which case it has no days.</summary>
    public string? VoidReason { get; init; }

    public Takeover? Takeover { get; init; }

    /// <summary>All that are not taken back, billed or not.</summary>
    public IReadOnlyList<OneOff> Items { get; init; } = [];

    public IReadOnlyList<Waiver> Waivers { get; init; } = [];

    /// <summary>When the contract, and with it the mandate, was signed. Null if that is not known.</summary>
    public LocalDate? SignedOn { get; init; }

    /// <summary>All that were ever given, oldest first. The reversals say which no longer stand.</summary>
    public IReadOnlyList<TermsNotice> Notices { get; init; } = [];

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<NoticeReversal> NoticeReversals { get; init; } = [];

    public IReadOnlyList<TakenBackItem> ItemsTakenBack { get; init; } = [];

    /// <summary>Those that came with a change of holder or a move, and are not taken back.</summary>
    public IReadOnlyList<HandedInReading> Readings { get; init; } = [];

    /// <summary>The last days that were entered by mistake. A closing bill for one of them is to be undone.</summary>
    public IReadOnlyList<LocalDate> EndsTakenBack { get; init; } = [];
}

/// <summary>A notice to the customer that another offer will replace the present one from a given day.</summary>
/// <param name="Indemnity">What the customer is credited because the notice was short.</param>
public sealed record TermsNotice(LocalDate On, OfferRef Old, OfferRef Offer, LocalDate From, decimal Indemnity);

/// <summary>The supplier's decision not to bill something that the offer allows.</summary>
/// <param name="Kind"><see cref="OneOffKind.Deposit"/> or <see cref="OneOffKind.Guarantees"/>.</param>
/// <param name="Year">The year of consumption whose guarantees are waived.</param>
public sealed record Waiver(OneOffKind Kind, int? Year = null);

/// <summary>What the first instalment of a plan is worked out from.</summary>
/// <param name="Quote">The terms as signed, and the day of the quote behind the first instalment.</param>
/// <param name="BySii">The terms as signed, with what the SII has said of the point since.</param>
public sealed record PlanSigning(OpeningQuote Quote, Terms BySii);
