using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Handovers;

/// <summary>What both a change of holder and a move say of the new supply, and of leaving the old one.</summary>
internal abstract record HandoverRequest
{
    /// <summary>The old supply's meter at the end of its last day.</summary>
    public ShownRegisters? Reading { get; init; }

    /// <summary>Where the old supply's closing bill and other mail go.</summary>
    public StreetAddress? ForwardingAddress { get; init; }

    /// <summary>Left out, it is the old supply's.</summary>
    public string? Offer { get; init; }

    /// <summary>If it is given, the offer's conditions of signing are checked.</summary>
    public LocalDate? SignedOn { get; init; }

    public Use? Use { get; init; }

    public decimal? AnnualKwh { get; init; }

    public Payment? Payment { get; init; }

    public string? Iban { get; init; }

    public string? Mandate { get; init; }

    public Delivery? Delivery { get; init; }

    public PaymentOption? Option { get; init; }

    public bool? Canone { get; init; }

    public decimal? DistributorFee { get; init; }

    public decimal? HandlingFee { get; init; }
}

/// <summary>The point's address and technical data pass to the new holder. Nothing of the old holder's does.</summary>
internal sealed record ChangeHolder : HandoverRequest
{
    /// <summary>The new holder's first day. The old supply ends on its eve.</summary>
    public required LocalDate Start { get; init; }

    /// <summary>A known customer, whose details stand in for those that are left out.</summary>
    public string? CustomerId { get; init; }

    /// <summary>The new holder's name.</summary>
    public string? Customer { get; init; }

    public string? TaxCode { get; init; }

    public string? VatNumber { get; init; }

    public string? Email { get; init; }

    public string? Pec { get; init; }

    public string? Phone { get; init; }

    public string? SdiCode { get; init; }

    public StreetAddress? LegalAddress { get; init; }

    public StreetAddress? PostalAddress { get; init; }

    public bool PublicBody { get; init; }
}

/// <summary>The customer leaves one point for another. What is left out is as on the old supply's last day.</summary>
internal sealed record MoveHouse : HandoverRequest
{
    public required LocalDate LastDay { get; init; }

    public required Pod Pod { get; init; }

    public required string Address { get; init; }

    public required string Postcode { get; init; }

    public required string City { get; init; }

    public required string Province { get; init; }

    public string? ComuneCode { get; init; }

    /// <summary>The first day at the new point. Left out, it is the day after the last at the old one.</summary>
    public LocalDate? Start { get; init; }

    /// <summary>The new point's meter as that day begins.</summary>
    public ShownRegisters? OpeningReading { get; init; }

    /// <summary>Left out, it is an activation. Only a change of holder ends a supply at the new point.</summary>
    public Activation? Activation { get; init; }

    public decimal? Kw { get; init; }

    public Voltage? Voltage { get; init; }

    public Treatment? Treatment { get; init; }

    public string? Area { get; init; }
}

/// <param name="Entry">The entry of the old supply's history to take back, which undoes all of it.</param>
internal sealed record HandoverDone(SupplyView Ended, SupplyView Started, int Entry, IReadOnlyList<string> Warnings);
