using Billing.Inputs;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Supplies.SupplyContracts;

/// <summary>
/// One supply's contract: what was signed, and all that changed since. Its revision is the number of its events.
/// </summary>
internal sealed record SupplyContract(
    SupplyOrder Order,
    OfferRef Offer,
    int Revision,
    LocalDate? End,
    IReadOnlyList<TermsChanged> Changes
) : IDocument
{
    public static string StreamPrefix => "supply";

    public string Id { get; init; } = new SupplyId(Order.Pod, Order.Start).ToString();

    /// <summary>The revision of its latest start.</summary>
    public int SignedAt { get; init; }

    public QuoteIssued? Quote { get; init; }

    public decimal? TypicalKwh { get; init; }

    public IReadOnlyList<CustomerChange> CustomerChanges { get; init; } = [];

    public IReadOnlyList<NoticeGiven> Notices { get; init; } = [];

    public IReadOnlyList<OneOff> Items { get; init; } = [];

    public IReadOnlyList<Waiver> Waivers { get; init; } = [];

    public string Pod => Order.Pod.ToString();

    public string? TaxCode => Order.TaxCode;

    public string? VatNumber => Order.VatNumber;

    internal SupplyId SupplyId => new(Order.Pod, Order.Start);

    internal DayRange Days => new(Order.Start, End ?? LocalDate.MaxIsoValue);

    internal bool Withdrawn => End < Order.Start;

    /// <summary>The order, with the holder's details as they are now.</summary>
    internal SupplyOrder Holder => CustomerChanges.Aggregate(Order, (order, change) => change.ApplyTo(order));

    /// <summary>The source of whatever its next event brings.</summary>
    internal string NextSource => $"supplies/{Id}/history#{Revision + 1}";

    public static void Register(StoreOptions store) =>
        store
            .Event<SupplyStarted>("supply_started")
            .Event<SupplyWithdrawn>("supply_withdrawn")
            .Event<SupplyEnded>("supply_ended")
            .Event<TermsChanged>("terms_changed")
            .Event<CustomerChanged>("customer_changed")
            .Event<NoticeGiven>("notice_given")
            .Event<ItemAdded>("item_added")
            .Event<Waived>("waived")
            .Document<SupplyContract>()
            .Index(agreement => agreement.Pod)
            .Index(agreement => agreement.TaxCode!)
            .Index(agreement => agreement.VatNumber!);

    public static SupplyContract Apply(SupplyContract? state, ISupplyContractEvent happened)
    {
        var revision = (state?.Revision ?? 0) + 1;
        return (state, happened) switch
        {
            (null or { Withdrawn: true }, SupplyStarted started) => new SupplyContract(
                started.Order,
                started.Offer,
                revision,
                null,
                []
            )
            {
                SignedAt = revision,
                Quote = started.Quote,
                TypicalKwh = started.TypicalKwh,
            },
            (not null, SupplyWithdrawn) => state with { End = state.Order.Start.PlusDays(-1) },
            (not null, SupplyEnded ended) => state with { End = ended.LastDay },
            (not null, TermsChanged changed) => state with { Changes = [.. state.Changes, changed] },
            (not null, CustomerChanged changed) => state with
            {
                CustomerChanges = [.. state.CustomerChanges, changed.Change],
            },
            (not null, NoticeGiven notice) => state with { Notices = [.. state.Notices, notice] },
            (not null, ItemAdded added) => state with { Items = [.. state.Items, added.Item] },
            (not null, Waived waived) => state with { Waivers = [.. state.Waivers, waived.Waiver] },
            _ => throw new InvalidOperationException(
                $"{happened.GetType().Name} is out of place in a supply's history."
            ),
        } with
        {
            Revision = revision,
        };
    }

    public Supply ToSupply() => new(SupplyId, Revision, Order.Activation, End, TermsTimeline.Build(Signed(), Changes));

    public CustomerSupply ToMessage() =>
        new(ToSupply(), ToCustomer(), ToPlanSigning())
        {
            SignedAt = SignedAt,
            SignedOn = Order.SignedOn,
            Takeover = Order.Takeover,
            Items = Items,
            Waivers = Waivers,
            Notices =
            [
                .. Notices.Select(notice => new TermsNotice(
                    notice.On,
                    notice.Old,
                    notice.Offer,
                    notice.From,
                    notice.Indemnity
                )),
            ],
        };

    /// <summary>
    /// A contract taken over from another system has no quote, so it gets one on the day of activation.
    /// </summary>
    public PlanSigning? ToPlanSigning() =>
        Order.Option != PaymentOption.Instalment || Withdrawn
            ? null
            : new PlanSigning(
                new OpeningQuote(Quote?.On ?? Order.SignedOn ?? Order.Start, Signed(), Quote?.Monthly),
                TermsTimeline
                    .Build(Signed(), Changes.Where(change => change.Source is not null))
                    .Last(terms => terms.From.ToYearMonth() == Order.Start.ToYearMonth())
            );

    public Customer ToCustomer()
    {
        var holder = Holder;
        return new Customer
        {
            Name = holder.Customer,
            TaxCode = holder.TaxCode,
            VatNumber = holder.VatNumber,
            Address = holder.Address,
            Postcode = holder.Postcode,
            City = holder.City,
            Province = holder.Province,
            Email = holder.Email,
            Iban = holder.Iban,
            SdiCode = holder.SdiCode ?? "0000000",
            Mandate = holder.Mandate ?? Pod,
        };
    }

    private Terms Signed() => SupplyOrders.TermsOf(Order, Offer, TypicalKwh ?? 0);
}
