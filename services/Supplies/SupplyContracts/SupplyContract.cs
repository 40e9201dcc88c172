using Billing.Inputs;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Supplies.Corrections;
using Billing.Supplies.FirstDays;
using Billing.Supplies.Handovers;
using Billing.Supplies.Technical;

namespace Billing.Supplies.SupplyContracts;

/// <summary>
/// One supply's contract: what was signed, and all that changed since. Its revision is the number of its events.
/// </summary>
internal sealed partial record SupplyContract(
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

    /// <inheritdoc cref="SupplyStarted.IdDay"/>
    public LocalDate? IdDay { get; init; }

    /// <inheritdoc cref="SupplyStarted.DefaultMandate"/>
    public string? DefaultMandate { get; init; }

    /// <summary>Why it is voided. Null unless it is.</summary>
    public string? VoidReason { get; init; }

    /// <summary>The first day, once it has been corrected. The order keeps the day that was signed.</summary>
    public LocalDate? CorrectedStart { get; init; }

    public QuoteIssued? Quote { get; init; }

    /// <summary>What stands in for an annual consumption that the order left out.</summary>
    public decimal? TypicalKwh { get; init; }

    public IReadOnlyList<CustomerChange> CustomerChanges { get; init; } = [];

    public IReadOnlyList<NoticeGiven> Notices { get; init; } = [];

    public IReadOnlyList<OneOff> Items { get; init; } = [];

    public IReadOnlyList<Waiver> Waivers { get; init; } = [];

    /// <summary>The day of its latest <see cref="HourlyDeclined"/>.</summary>
    public LocalDate? HourlyDeclinedFrom { get; init; }

    /// <summary>Set once the offer has been corrected.</summary>
    public PaymentOption? CorrectedOption { get; init; }

    public TakenBackEntries TakenBack { get; init; } = new();

    // These four are stored, so that they can be indexed.
    public bool AwaitsHourlyNotice => HourlyNotices.FindDue(this) is not null;

    public string Pod => Order.Pod.ToString();

    public string? TaxCode => CurrentLink.Details.TaxCode;

    public string? VatNumber => CurrentLink.Details.VatNumber;

    internal SupplyId SupplyId => new(Order.Pod, IdDay ?? Order.Start);

    internal LocalDate FirstDay => CorrectedStart ?? Order.Start;

    internal DayRange Days => new(FirstDay, End ?? LocalDate.MaxIsoValue);

    /// <summary>A contract that is withdrawn or voided ends on the eve of its first day.</summary>
    internal bool Withdrawn => End < FirstDay;

    internal bool IsVoided => VoidReason is not null;

    /// <summary>The cause for refusing to change a contract that has no days. Null for any other.</summary>
    internal string? WhyNotInForce =>
        this switch
        {
            { IsVoided: true } => "the supply was voided",
            { Withdrawn: true } => "the contract was withdrawn",
            _ => null,
        };

    /// <summary>How the customer chose to pay at signing.</summary>
    internal PaymentOption Option => CorrectedOption ?? Order.Option;

    /// <summary>The quote that was accepted, unless the offer has been corrected to another since.</summary>
    internal QuoteIssued? QuoteOfOffer => Quote?.Terms.Offer == Offer ? Quote : null;

    /// <summary>The source of whatever its next event brings.</summary>
    internal string NextSource => SourceFor(Id, Revision + 1);

    public static string SourceFor(string id, int revision) => $"supplies/{id}/history#{revision}";

    /// <param name="state">Null before the first event.</param>
    public static SupplyContract Apply(SupplyContract? state, ISupplyContractEvent happened)
    {
        var revision = (state?.Revision ?? 0) + 1;
        var canStart = state is null or { Withdrawn: true };
        if (canStart && happened is SupplyStarted started)
        {
            return new SupplyContract(started.Order, started.Offer, revision, End: null, Changes: [])
            {
                Id = new SupplyId(started.Order.Pod, started.IdDay ?? started.Order.Start).ToString(),
                IdDay = started.IdDay,
                DefaultMandate = started.DefaultMandate,
                SignedAt = revision,
                Quote = started.Quote,
                TypicalKwh = started.TypicalKwh,
                Link = started.Link,
                ComuneCode = started.Order.ComuneCode,
                ForwardingAddress = FindOwnPostalAddress(started),
            };
        }

        var amended = state?.Amend(happened) ?? throw OutOfPlace(happened);
        return amended with { Revision = revision };
    }

    public bool EndsBy(LocalDate day) => End <= day;

    public bool EndsBefore(LocalDate day) => End < day;

    public bool CanBeBilledOn(LocalDate day) => Days.Contains(day) && Rome.BillableDays.Contains(day);

    /// <summary>
    /// Its changes, without the SII's data that are dated up to an earlier holder's last day. A later row stays whole,
    /// though its bonus may have begun before.
    /// </summary>
    public List<TermsChanged> ChangesSince(LocalDate earlierHoldersLastDay)
    {
        var later = Changes.Where(changed => changed.Change.From > earlierHoldersLastDay);
        var laterSources = later.Select(changed => changed.Source).ToHashSet();
        return [.. Changes.Where(changed => IsOffices(changed) || laterSources.Contains(changed.Source))];
    }

    /// <summary>The SII's data count as the office's when it typed them.</summary>
    public bool IsOffices(TermsChanged changed) =>
        changed.Source is null || changed.Source.StartsWith($"supplies/{Id}/", StringComparison.Ordinal);

    /// <summary>The stamp of a change that is entered now. The revision orders those of one instant.</summary>
    public Stamp NextStamp(LocalDateTime now) => new(now, Rectification: true, Revision);

    public Supply ToSupply() =>
        new(SupplyId, Revision, Order.Activation, End, TermsTimeline.Build(SignedTerms(), DatedChanges()))
        {
            CorrectedStart = FirstDay == SupplyId.Start ? null : FirstDay,
        };

    public CustomerSupply ToMessage() =>
        new(ToSupply(), ToCustomer(), ToPlanSigning())
        {
            SignedAt = SignedAt,
            SignedOn = Order.SignedOn,
            VoidReason = VoidReason,
            Takeover = Order.Takeover,
            Items = Items,
            Waivers = Waivers,
            Notices = [.. TakenBack.MergeWith(Notices).Select(ToTermsNotice)],
            NoticeReversals = TakenBack.NoticeReversals,
            ItemsTakenBack = TakenBack.Items,
            EndsTakenBack = TakenBack.Ends,
            Readings = FindStandingReadings(),
        };

    /// <returns>Null unless the contract was signed with an instalment plan.</returns>
    public PlanSigning? ToPlanSigning()
    {
        if (Option != PaymentOption.Instalment || Withdrawn)
        {
            return null;
        }

        // A contract taken over from another system has no quote, so it gets one on the day of activation.
        var signed = SignedTerms();
        var quote = new OpeningQuote(QuoteOfOffer?.On ?? Order.SignedOn ?? FirstDay, signed, QuoteOfOffer?.Monthly);

        var termsBySii = TermsTimeline.Build(signed, DatedChanges().Where(change => change.Source is not null));
        var atActivation = termsBySii.Last(terms => terms.From.ToYearMonth() == FirstDay.ToYearMonth());
        return new PlanSigning(quote, atActivation);
    }

    private SupplyContract Amend(ISupplyContractEvent happened) =>
        happened switch
        {
            SupplyWithdrawn => this with { End = FirstDay.PlusDays(-1) },
            SupplyVoided voided => this with { End = FirstDay.PlusDays(-1), VoidReason = voided.Reason },
            FirstDayCorrected corrected => this with { CorrectedStart = corrected.FirstDay },
            SupplyEnded ended => this with { End = ended.LastDay },
            TermsChanged changed => this with { Changes = [.. Changes, changed] },
            HourlyDeclined declined => this with { HourlyDeclinedFrom = declined.From },
            EarlierHolderStayed stayed => this with { Changes = ChangesSince(stayed.LastDay) },
            CustomerChanged changed => ChangeHolder(changed.Change),
            CustomerLinked linked => this with { Link = linked.Link },
            AddressCorrected corrected => CorrectAddress(corrected),
            MailForwarded forwarded => this with { ForwardingAddress = forwarded.ForwardingAddress },
            NoticeGiven notice => this with { Notices = [.. Notices, notice] },
            ItemAdded added => this with { Items = [.. Items, added.Item] },
            Waived waived => this with { Waivers = [.. Waivers, waived.Waiver] },
            OfferCorrected corrected => this with { Offer = corrected.Offer, CorrectedOption = corrected.Option },
            HandedOver handedOver => HandOver(handedOver),
            OpeningReadingTaken taken => WithReading(taken.Day, taken.Reading),
            _ => throw OutOfPlace(happened),
        };

    private static InvalidOperationException OutOfPlace(ISupplyContractEvent happened) =>
        new($"{happened.GetType().Name} is out of place in a supply's history.");

    private static TermsNotice ToTermsNotice(NoticeGiven notice) =>
        new(notice.On, notice.Old, notice.Offer, notice.From, notice.Indemnity);

    private IEnumerable<TermsChanged> DatedChanges() =>
        CorrectedStart is null ? Changes : Changes.Select(FollowFirstDay);

    /// <summary>What the office typed of the SII's data by the month of activation holds from the first day.</summary>
    private TermsChanged FollowFirstDay(TermsChanged changed)
    {
        var from = changed.Change.From;
        var isTypedSiiData = changed.Source is not null && IsOffices(changed);
        var isOfActivation = from <= Order.Start || from.ToYearMonth() == FirstDay.ToYearMonth();
        var moves = isTypedSiiData && isOfActivation && from > FirstDay;
        return moves ? changed with { Change = changed.Change with { From = FirstDay } } : changed;
    }

    private Terms SignedTerms() =>
        SupplyOrders.TermsOf(Order, Offer, TypicalKwh ?? 0) with
        {
            From = FirstDay,
            Option = Option,
        };
}
