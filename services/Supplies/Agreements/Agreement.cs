using Billing.Inputs;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Supplies.Agreements;

internal interface IAgreementEvent;

/// <param name="Source">The row of the file, unless it came through the API.</param>
/// <param name="TypicalKwh">The offer's figure, for an order that has no annual consumption.</param>
internal sealed record SupplyStarted(SupplyOrder Order, OfferRef Offer, string? Source, QuoteIssued? Quote = null, decimal? TypicalKwh = null) : IAgreementEvent;

/// <summary>A later one corrects the day.</summary>
internal sealed record SupplyEnded(LocalDate LastDay) : IAgreementEvent;

/// <param name="Stamp">Among changes that start on the same day, the highest wins.</param>
/// <param name="Source">Where the SII said so. Null for a change that the office made.</param>
internal sealed record TermsChanged(TermsChange Change, Stamp Stamp, string? Source) : IAgreementEvent;

/// <summary>One supply's contract: what was signed, and all that changed since. Its revision is the number of its events.</summary>
internal sealed record Agreement(SupplyOrder Order, OfferRef Offer, int Revision, LocalDate? End, IReadOnlyList<TermsChanged> Changes) : IDocument
{
    public static string StreamPrefix => "supply";

    public string Id { get; init; } = new SupplyId(Order.Pod, Order.Start).ToString();

    public QuoteIssued? Quote { get; init; }

    public decimal? TypicalKwh { get; init; }

    public string Pod => Order.Pod.ToString();

    internal SupplyId SupplyId => new(Order.Pod, Order.Start);

    internal DayRange Days => new(Order.Start, End ?? LocalDate.MaxIsoValue);

    public static void Register(StoreOptions store) => store
        .Event<SupplyStarted>("supply_started").Event<SupplyEnded>("supply_ended").Event<TermsChanged>("terms_changed")
        .Document<Agreement>().Index(agreement => agreement.Pod);

    public static Agreement Apply(Agreement? state, IAgreementEvent happened) => (state, happened) switch
    {
        (null, SupplyStarted started) => new Agreement(started.Order, started.Offer, 1, null, []) { Quote = started.Quote, TypicalKwh = started.TypicalKwh },
        (not null, SupplyEnded ended) => state with { Revision = state.Revision + 1, End = ended.LastDay },
        (not null, TermsChanged changed) => state with { Revision = state.Revision + 1, Changes = [.. state.Changes, changed] },
        _ => throw new InvalidOperationException($"{happened.GetType().Name} is out of place in a supply's history."),
    };

    public Supply ToSupply() => new(SupplyId, Revision, Order.Activation, End, TermsTimeline.Of(Signed(), Changes));

    /// <summary>A contract taken over from another system has no quote, so it gets one on the day of activation.</summary>
    public PlanSigning? ToPlanSigning() => Order.Option != PaymentOption.Instalment ? null : new PlanSigning(
        new OpeningQuote(Quote?.On ?? Order.SignedOn ?? Order.Start, Signed(), Quote?.Monthly),
        TermsTimeline.Of(Signed(), Changes.Where(change => change.Source is not null)).Last(terms => terms.From.ToYearMonth() == Order.Start.ToYearMonth()));

    public Customer ToCustomer() => new()
    {
        Name = Order.Customer,
        TaxCode = Order.TaxCode,
        VatNumber = Order.VatNumber,
        Address = Order.Address,
        Postcode = Order.Postcode,
        City = Order.City,
        Province = Order.Province,
        Email = Order.Email,
        Iban = Order.Iban,
        SdiCode = Order.SdiCode ?? "0000000",
        Mandate = Order.Mandate ?? Pod,
    };

    private Terms Signed() => SupplyOrders.TermsOf(Order, Offer, TypicalKwh ?? 0);
}
