namespace Billing.Platform.Messaging;

/// <summary>A kind of message, and the services that consume it. One with none is for outsiders.</summary>
/// <param name="Name">Pinned: it names the exchange, and is stored in the outbox.</param>
/// <param name="To">
/// A kind that is released never gains one. The new consumer would seem to owe all that were sent before it came, and
/// the system would never be at rest. Give it a kind of its own.
/// </param>
public sealed record MessageKind(string Name, Type Message, params Service[] To)
{
    public static IReadOnlyList<MessageKind> All { get; } =
    [
        new("offer-published", typeof(OfferPublished), Service.Rating),
        new("offer-retirement-changed", typeof(OfferRetirementChanged), Service.Rating),
        new("supplies-changed", typeof(SuppliesChanged), Service.MeterReading, Service.Rating, Service.Invoicing),
        new("technical-data-received", typeof(TechnicalDataReceived), Service.Supplies),
        new("protections-received", typeof(ProtectionsReceived), Service.Invoicing),
        new("consumption-measured", typeof(ConsumptionMeasured), Service.Rating),
        new("rates-proposed", typeof(RatesProposed), Service.Rating),
        new("rates-published", typeof(RatesPublished), Service.Rating, Service.Invoicing),
        new("prices-published", typeof(PricesPublished), Service.Rating),
        new("rating-requested", typeof(RatingRequested), Service.Rating),
        new("offer-trial-requested", typeof(OfferTrialRequested), Service.Rating),
        new("rates-tried", typeof(RatesTried), Service.Invoicing),
        new("months-rated", typeof(MonthsRated), Service.Invoicing),
        new("months-closed", typeof(MonthsClosed), Service.MeterReading),
        new("voidings-changed", typeof(VoidingsChanged), Service.Invoicing),
        new("outlooks-requested", typeof(OutlooksRequested), Service.MeterReading),
        new("outlooks-measured", typeof(OutlooksMeasured), Service.Rating),
        new("outlooks-priced", typeof(OutlooksPriced), Service.Invoicing),
        new("quote-issued", typeof(QuoteIssued), Service.Supplies),
        new("company-published", typeof(CompanyPublished), Service.MeterReading, Service.Rating),
        new("accounting-events", typeof(AccountingEvents)),
    ];

    public string Exchange => $"billing.{Name}";

    public static MessageKind ForType(Type message) => All.Single(kind => kind.Message == message);

    public static string QueueOf(Service service) => $"billing.{service.Word()}";
}
