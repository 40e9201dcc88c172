using Billing.Inputs.Orders;
using Billing.Inputs.Values;

namespace Billing.Inputs;

/// <summary>
/// The rules that a contract must meet, whether it comes from a file or through the API.
/// Each mistake starts with its field.
/// </summary>
public static class SupplyOrders
{
    /// <summary>Unless the order says otherwise, the available power is the contract's plus 10%.</summary>
    private const decimal AvailableShare = 1.1m;

    /// <summary>The terms with which the supply starts. The order must have no mistakes.</summary>
    public static Terms TermsOf(SupplyOrder order, OfferRef offer, decimal typicalKwh = 0) =>
        new()
        {
            From = order.Start,
            Offer = offer,
            Use = order.Use,
            Kw = order.Kw,
            AvailableKw = order.AvailableKw ?? (order.Kw * AvailableShare),
            Voltage = order.Voltage,
            Treatment = order.Treatment,
            AnnualKwh = order.AnnualKwh ?? typicalKwh,
            Payment = order.Payment,
            Delivery = order.Delivery,
            Option = order.Option,
            Canone = order.Canone,
            Bonus = order.Bonus,
            HealthBonus = order.HealthBonus,
            ReducedVat = order.ReducedVat,
            ExciseExempt = order.ExciseExempt is 0 ? null : order.ExciseExempt,
            DueDay = order.DueDay,
            Area = string.IsNullOrWhiteSpace(order.Area) ? null : order.Area.Trim().ToUpperInvariant(),
        };

    public static IEnumerable<string> Mistakes(SupplyOrder order)
    {
        string?[] outcomes =
        [
            .. OrderRules.Check(order),
            .. TakeoverRules.Check(order),
            .. TermsRules.Check(BuildTermsToCheck(order)),
        ];
        return outcomes.OfType<string>();
    }

    public static IEnumerable<string> Mistakes(Terms terms)
    {
        string?[] outcomes = [FieldRules.BillableDay("from", terms.From), .. TermsRules.Check(terms)];
        return outcomes.OfType<string>();
    }

    /// <summary>Null if there is no amount, or it is whole cents within bounds.</summary>
    public static string? Euros(string field, decimal? amount, decimal? least = null) =>
        FieldRules.Euros(field, amount, least);

    /// <summary>Null if there is no text, or it is fit to be printed on a bill.</summary>
    public static string? Text(string field, string? text) => FieldRules.OptionalText(field, text, longest: 200);

    private static Terms BuildTermsToCheck(SupplyOrder order)
    {
        // The default available power is not worked out from a kw that is out of bounds, which could overflow.
        if (order.AvailableKw is null && !Bounds.ContractKw.Contains(order.Kw))
        {
            order = order with { AvailableKw = order.Kw };
        }

        return TermsOf(order, new OfferRef(order.Offer, 0));
    }
}
