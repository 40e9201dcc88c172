using Billing.Inputs;
using Billing.Supplies.Customers;

namespace Billing.Supplies.SupplyContracts;

internal interface ISupplyContractEvent;

/// <summary>Also after a withdrawal, when it starts the contract afresh.</summary>
/// <param name="Source">The row of the file, unless it came through the API.</param>
/// <param name="TypicalKwh">The offer's figure, for an order that has no annual consumption.</param>
internal sealed record SupplyStarted(
    SupplyOrder Order,
    OfferRef Offer,
    string? Source,
    QuoteIssued? Quote = null,
    decimal? TypicalKwh = null
) : ISupplyContractEvent
{
    /// <summary>The day in the id, where another supply's id has the first day already.</summary>
    public LocalDate? IdDay { get; init; }

    /// <summary>The mandate of a holder who names none, where the POD is that of a voided supply's mandate.</summary>
    public string? DefaultMandate { get; init; }

    /// <summary>Null if it was signed before there were customers.</summary>
    public CustomerLink? Link { get; init; }
}

internal sealed record SupplyWithdrawn : ISupplyContractEvent;

/// <summary>A later one corrects the day.</summary>
/// <param name="Reason">Set when the system ended it.</param>
internal sealed record SupplyEnded(LocalDate LastDay, string? Reason = null) : ISupplyContractEvent;

/// <param name="Stamp">Among changes that start on the same day, the highest wins.</param>
/// <param name="Source">Where the SII said so. Null for a change that the office made.</param>
internal sealed record TermsChanged(TermsChange Change, Stamp Stamp, string? Source) : ISupplyContractEvent
{
    /// <summary>A row of an RCU extract, of which only what was not known counts.</summary>
    public bool FromExtract { get; init; }

    /// <summary>The SII calls the point hourly, and the offer asks for a written notice first.</summary>
    public bool NeedsNotice { get; init; }
}

/// <summary>The office keeps the supply's prices as they are, although the SII calls its point hourly.</summary>
/// <param name="From">The day since which the SII has said so.</param>
internal sealed record HourlyDeclined(LocalDate From, string Reason) : ISupplyContractEvent;

/// <summary>The POD's earlier supply ran longer than was thought, and the SII's data of its days are its own.</summary>
internal sealed record EarlierHolderStayed(LocalDate LastDay) : ISupplyContractEvent;

internal sealed record CustomerChanged(CustomerChange Change) : ISupplyContractEvent;

/// <summary>The supply has another customer, or other details from the same one.</summary>
internal sealed record CustomerLinked(CustomerLink Link, string? Reason) : ISupplyContractEvent;

internal sealed record AddressCorrected(StreetAddress SupplyAddress, string? ComuneCode, string Reason)
    : ISupplyContractEvent;

/// <param name="ForwardingAddress">Null once mail goes to the customer's address again.</param>
internal sealed record MailForwarded(StreetAddress? ForwardingAddress, string? Reason) : ISupplyContractEvent;

/// <param name="Asked">
/// The day that the notice names. The terms start on <paramref name="From"/>, which is later if the notice was short.
/// </param>
internal sealed record NoticeGiven(
    LocalDate On,
    OfferRef Offer,
    LocalDate Asked,
    LocalDate From,
    OfferRef Old,
    decimal Indemnity
) : ISupplyContractEvent;

internal sealed record ItemAdded(OneOff Item) : ISupplyContractEvent;

internal sealed record Waived(Waiver Waiver, string Reason) : ISupplyContractEvent;
