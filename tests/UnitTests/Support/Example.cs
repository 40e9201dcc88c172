using Billing.Inputs;
using Billing.Pricing;

namespace Billing.UnitTests.Support;

/// <summary>Made-up customers and contracts.</summary>
internal static class Example
{
    public const string Iban = "IT56B9999999999000000000001";

    public static Pod Pod { get; } = Pod.Parse("IT999E00000001");

    public static SupplyOrder Order { get; } =
        new()
        {
            Pod = Pod,
            Customer = "Cliente di Esempio",
            TaxCode = "TSTAAB50A01H501E",
            Address = "Via di Esempio 1",
            Postcode = "47121",
            City = "Forlì",
            Province = "FC",
            Email = "cliente@example.com",
            Offer = "enostra-pertinenze",
            Start = Day("2026-01-01"),
            Use = Use.Resident,
            Kw = 3,
            Treatment = Treatment.Bands,
            AnnualKwh = 3650,
            Payment = Payment.Transfer,
            Delivery = Delivery.Paper,
        };

    public static Terms Resident { get; } = SupplyOrders.TermsOf(Order, new OfferRef(Order.Offer, 1));

    public static Terms Business(decimal kw) => Resident with { Use = Use.Business, Kw = kw, AvailableKw = kw * 1.1m };

    public static Terms On(this Terms terms, string offer) => terms with { Offer = new OfferRef(offer, 1) };

    public static Supply Supply(
        string start = "2026-01-01",
        string? end = null,
        Terms? terms = null,
        int revision = 1
    ) =>
        new(
            new SupplyId(Pod, Day(start)),
            revision,
            Activation.Switch,
            end is null ? null : Day(end),
            [(terms ?? Resident) with { From = Day(start) }]
        );

    public static Energy Kwh(decimal f1, decimal f2 = 0, decimal f3 = 0) =>
        new(Round.Wh(f1), Round.Wh(f2), Round.Wh(f3));

    public static Energy Unbanded(decimal kwh) => new(0, 0, 0, Round.Wh(kwh));
}
