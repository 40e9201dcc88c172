using Billing.Inputs;
using Billing.Supplies.Customers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Handovers;

/// <summary>A change of holder or a move, with all that its request leaves out filled in.</summary>
/// <param name="Order">That of the new supply.</param>
/// <param name="LastDay">The old supply's.</param>
internal sealed record Handover(
    SupplyOrder Order,
    LocalDate LastDay,
    ShownRegisters? Reading,
    StreetAddress? ForwardingAddress
)
{
    public ShownRegisters? OpeningReading { get; init; }

    /// <summary>The version of the offer that a customer takes along. Null for the latest.</summary>
    public OfferRef? KeptOffer { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <param name="known">The details of the customer whom the request names, if it names one.</param>
    public static Handover ForNewHolder(SupplyContract old, ChangeHolder request, HolderDetails? known)
    {
        var lastDay = request.Start.PlusDays(-1);
        var terms = old.ToSupply().TermsOn(lastDay);
        var point = old.PointAddress;
        var email = request.Email ?? known?.Email;
        var order = new SupplyOrder
        {
            Pod = old.Order.Pod,
            Start = request.Start,
            Activation = Activation.ChangeOfHolder,

            CustomerId = request.CustomerId,
            Customer = request.Customer ?? known?.Name ?? "",
            TaxCode = request.TaxCode ?? known?.TaxCode,
            VatNumber = request.VatNumber ?? known?.VatNumber,
            Email = email,
            Pec = request.Pec,
            Phone = request.Phone,
            SdiCode = request.SdiCode,
            LegalAddress = request.LegalAddress,
            PostalAddress = request.PostalAddress,
            PublicBody = request.PublicBody,

            Address = point.Street,
            Postcode = point.Postcode,
            City = point.City,
            Province = point.Province,
            ComuneCode = old.ComuneCode,
            Cadastral = old.Order.Cadastral,
            Kw = terms.Kw,
            AvailableKw = terms.AvailableKw,
            Voltage = terms.Voltage,
            Treatment = terms.Treatment,
            Area = terms.Area,

            Offer = terms.Offer.Id,
            Use = terms.Use,
            AnnualKwh = terms.AnnualKwh,
            Payment = request.Iban is null ? Payment.Transfer : Payment.DirectDebit,
            Delivery = email is null ? Delivery.Paper : Delivery.Email,

            // The POD, which names a mandate by default, may name the old holder's.
            Mandate = request.Iban is null ? null : new SupplyId(old.Order.Pod, request.Start).ToString(),
        };
        return new Handover(WithChoices(order, request), lastDay, request.Reading, request.ForwardingAddress);
    }

    /// <summary>A bonus or reduced taxes were granted for the old point, and stay there.</summary>
    public static Handover ForMove(SupplyContract old, MoveHouse request)
    {
        var terms = old.ToSupply().TermsOn(request.LastDay);
        var holder = old.Holder;
        var keepsOffer = (request.Offer ?? terms.Offer.Id) == terms.Offer.Id;
        var keepsMandate = holder.Iban is not null && (TypedCodes.Compact(request.Iban) ?? holder.Iban) == holder.Iban;
        var order = new SupplyOrder
        {
            Pod = request.Pod,
            Start = request.Start ?? request.LastDay.PlusDays(1),
            Activation = request.Activation ?? Activation.NewPoint,

            CustomerId = holder.CustomerId,
            Customer = holder.Customer,
            SdiCode = holder.SdiCode,
            PublicBody = holder.PublicBody,

            Address = request.Address,
            Postcode = request.Postcode,
            City = request.City,
            Province = request.Province,
            ComuneCode = request.ComuneCode,
            Kw = request.Kw ?? terms.Kw,
            Voltage = request.Voltage ?? terms.Voltage,
            Treatment = request.Treatment ?? terms.Treatment,
            Area = request.Area ?? terms.Area,

            Offer = terms.Offer.Id,
            Option = keepsOffer ? terms.Option : PaymentOption.Variable,
            DueDay = keepsOffer ? terms.DueDay : null,
            Use = terms.Use,
            AnnualKwh = terms.AnnualKwh,
            Canone = terms.Canone && (request.Use ?? terms.Use) == Use.Resident,
            Payment = terms.Payment,
            Delivery = terms.Delivery,
            Iban = holder.Iban,
            Mandate = keepsMandate ? old.ToCustomer().Mandate : null,
        };
        order = WithChoices(old.CurrentLink.Details.ApplyTo(order), request);

        var mailGoesToOldPoint = (old.SeparateMailAddress ?? old.PointAddress) == old.PointAddress;
        var forwardTo = request.ForwardingAddress ?? (mailGoesToOldPoint ? SupplyOrders.AddressOf(order) : null);
        return new Handover(order, request.LastDay, request.Reading, forwardTo)
        {
            OpeningReading = request.OpeningReading,
            KeptOffer = keepsOffer ? terms.Offer : null,
            Warnings = [.. FindAddressesLeftBehind(old)],
        };
    }

    private static SupplyOrder WithChoices(SupplyOrder order, HandoverRequest request) =>
        order with
        {
            Offer = request.Offer ?? order.Offer,
            SignedOn = request.SignedOn,
            Use = request.Use ?? order.Use,
            AnnualKwh = request.AnnualKwh ?? order.AnnualKwh,
            Payment = request.Payment ?? order.Payment,
            Iban = request.Iban ?? order.Iban,
            Mandate = request.Mandate ?? order.Mandate,
            Delivery = request.Delivery ?? order.Delivery,
            Option = request.Option ?? order.Option,
            Canone = request.Canone ?? order.Canone,
            DistributorFee = request.DistributorFee,
            HandlingFee = request.HandlingFee,
        };

    private static IEnumerable<string> FindAddressesLeftBehind(SupplyContract old)
    {
        var holder = old.Holder;
        if (holder.LegalAddress == old.PointAddress || holder.PostalAddress == old.PointAddress)
        {
            yield return "the customer's legal or postal address is still the old supply's: change it if need be";
        }
    }
}
