using Billing.Pricing.Months;
using Billing.Pricing.Quotes;

namespace Billing.Inputs;

/// <summary>
/// Checks a request for a quote by the rules of a contract, whether it comes from the command or through the API.
/// </summary>
public static class QuoteOrders
{
    /// <returns>A quote on the offer's latest version, or else every reason why there is none.</returns>
    public static (Quote? Quote, IReadOnlyList<string> Causes) Answer(
        QuoteRequest request,
        LocalDate on,
        PriceLists lists
    )
    {
        if (lists.Latest(request.Offer) is not { } latest)
        {
            var offerIds = lists.Offers.Keys.Select(offer => offer.Id).Distinct().Order(StringComparer.Ordinal);
            return (null, [$"there is no offer '{request.Offer}': there are {string.Join(", ", offerIds)}"]);
        }

        if (request.TermsOf(latest, lists.Offers[latest], on) is not { } terms)
        {
            var cause =
                $"the annual kWh are missing, and the offer {latest.Id} has no typical figure to stand in for them";
            return (null, [cause]);
        }

        var mistakes = SupplyOrders.Mistakes(terms).ToList();
        if (mistakes.Count > 0)
        {
            return (null, mistakes);
        }

        var (quote, waitsFor) = Quoter.Quote(terms, on, lists);
        return (quote, [.. waitsFor.Select(input => $"the quote needs {input}")]);
    }
}
