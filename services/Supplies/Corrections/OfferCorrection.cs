using Billing.Inputs;
using Billing.Pricing.Offers;
using Billing.Supplies.Offers;
using Billing.Supplies.Signing;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Corrections;

/// <param name="Version">
/// Left out, it is the one that the supply has or first had of that offer, and otherwise the latest.
/// </param>
/// <param name="Option">Left out, it is as first entered, or variable if the offer has no plan.</param>
internal sealed record CorrectOffer(string Offer, string Reason, int? Version = null, PaymentOption? Option = null);

/// <summary>Puts a supply on the offer that it was really signed on, from its first day. Notices stay.</summary>
internal static class OfferCorrection
{
    /// <param name="customerContracts">The contracts of the same customer, which may include this one.</param>
    public static Decision Decide(
        ContractHistory history,
        CorrectOffer request,
        IReadOnlyList<SupplyContract> customerContracts,
        OfferCatalogue offers
    )
    {
        if (offers.FindLatest(request.Offer) is not { } latest)
        {
            return Decision.Refused($"there is no offer '{request.Offer}': import its file first");
        }

        if (request.Version < 1 || request.Version > latest.Version)
        {
            return Decision.Refused($"version must be from 1 to {latest.Version}");
        }

        var contract = history.Replay();
        var version = request.Version is { } number
            ? latest with
            {
                Version = number,
            }
            : FindKnownVersion(history, contract, request.Offer) ?? latest;
        var option = request.Option ?? ChooseOption(contract, version, offers[version]);
        if (version == contract.Offer && option == contract.Option)
        {
            return Decision.Nothing;
        }

        var corrected = new OfferCorrected(version, option, request.Reason);
        var after = SupplyContract.Apply(contract, corrected);
        string?[] causes =
        [
            SupplyOrders.Text("reason", request.Reason),
            .. CheckSigning(after, offers[version], customerContracts),
            .. FindUnpricedTerms(after.ToSupply(), offers),
        ];
        return Decision.FromChecks(causes.Distinct(), corrected);
    }

    public static IEnumerable<string> FindUnpricedTerms(Supply supply, OfferCatalogue offers) =>
        supply
            .Terms.Where(terms => terms.Treatment == Treatment.SingleRate)
            .Where(terms => !offers[terms.Offer].Energy.Prices.ContainsKey(Band.F0))
            .Select(terms => $"the offer {terms.Offer.Id} has no price for a single-rate supply: give it an F0 price")
            .Distinct();

    private static OfferRef? FindKnownVersion(ContractHistory history, SupplyContract contract, string offerId)
    {
        var firstEntered = ((SupplyStarted)history[contract.SignedAt]).Offer;
        return new[] { contract.Offer, firstEntered }.FirstOrDefault(version => version.Id == offerId);
    }

    private static PaymentOption ChooseOption(SupplyContract contract, OfferRef version, Offer offer)
    {
        if (version == contract.Offer)
        {
            return contract.Option;
        }

        return offer.Plan is null ? PaymentOption.Variable : contract.Order.Option;
    }

    /// <summary>The offer must have been open to the contract, by what is now known of its first day.</summary>
    private static IEnumerable<string?> CheckSigning(
        SupplyContract contract,
        Offer offer,
        IReadOnlyList<SupplyContract> customerContracts
    )
    {
        var terms = contract.ToSupply().Terms[0];
        var order = contract.Order with
        {
            Offer = offer.Id,
            Option = contract.Option,
            Quote = null,
            Use = terms.Use,
            Kw = terms.Kw,
            Voltage = terms.Voltage,
            Treatment = terms.Treatment,
            Payment = terms.Payment,
            Delivery = terms.Delivery,
            DueDay = terms.DueDay,
            HandlingFee = contract.Items.FirstOrDefault(item => item.Kind == OneOffKind.HandlingFee)?.Amount,
        };
        var misfits = OfferFit.CheckOrder(order, terms.AnnualKwh, offer, quote: null);
        if (order.SignedOn is not { } signed)
        {
            return misfits;
        }

        var application = new SigningApplication(order, AtPod: [], new ChosenOffer(contract.Offer, offer))
        {
            Quote = contract.QuoteOfOffer,
            CustomerContracts = [.. customerContracts.Where(other => other.Id != contract.Id)],
        };
        return misfits.Concat(Eligibility.CheckConditions(application, signed, terms.AnnualKwh, offer));
    }
}
