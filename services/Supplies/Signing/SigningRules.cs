using System.Text.Json;
using Billing.Inputs;
using Billing.Pricing.Offers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Signing;

/// <summary>An order, and all that deciding on it needs.</summary>
/// <param name="AtPod">Every supply that the POD has or had.</param>
/// <param name="Offer">
/// The version of the order's offer that it takes, if there is one: its quote's, else the latest.
/// </param>
internal sealed record SigningApplication(
    SupplyOrder Order,
    IReadOnlyList<SupplyContract> AtPod,
    (OfferRef Ref, Offer Terms)? Offer
)
{
    public string? Source { get; init; }

    /// <summary>The quote that the order names, if there is one.</summary>
    public QuoteIssued? Quote { get; init; }

    /// <summary>The supplies with the same tax code or VAT number.</summary>
    public IReadOnlyList<SupplyContract> CustomerContracts { get; init; } = [];

    /// <summary>The supply that a change of holder ends, on the eve of its own first day.</summary>
    public SupplyContract? Outgoing =>
        Order.Activation == Activation.ChangeOfHolder
            ? AtPod.FirstOrDefault(other => other.End is null && other.Order.Start < Order.Start)
            : null;
}

internal static class SigningRules
{
    /// <summary>Gives every reason for a refusal at once.</summary>
    public static Decision Decide(SigningApplication application)
    {
        var (order, quote) = (application.Order, application.Quote);
        var same = application.AtPod.FirstOrDefault(other => other.Order.Start == order.Start);
        if (same is not null && (same.Order == order || !same.Withdrawn))
        {
            // So importing a file again neither revives a withdrawn contract nor changes a running one.
            return same.Order == order
                ? Decision.Nothing
                : Decision.Refused(
                    $"the supply {same.Id} exists with another {string.Join(", ", Differences(same.Order, order))}: a file never overwrites a contract"
                );
        }

        List<string> mistakes = [.. SupplyOrders.Mistakes(order)];
        List<string?> causes =
        [
            .. mistakes,
            .. Amendments.FindOverlaps(
                new DayRange(order.Start, LocalDate.MaxIsoValue),
                application.AtPod.Where(other => other != application.Outgoing)
            ),
        ];
        if (application.Offer is not var (version, offer))
        {
            return Decision.FromChecks([.. causes, $"there is no offer '{order.Offer}': import its file first"]);
        }

        var typical = order.AnnualKwh is null ? quote?.Terms.AnnualKwh ?? offer.TypicalAnnualKwh : null;
        causes.AddRange(Misfits(order, order.AnnualKwh ?? typical, offer, quote));
        if (order.SignedOn is { } signed && Pricing.Calendar.Rome.BillableDays.Contains(signed))
        {
            causes.AddRange(
                Eligibility.CheckConditions(
                    order,
                    signed,
                    order.AnnualKwh ?? typical ?? 0,
                    offer,
                    quote,
                    [.. application.CustomerContracts.Where(other => !other.Withdrawn)]
                )
            );
        }

        var source = $"supplies/{new SupplyId(order.Pod, order.Start)}/history#{(same?.Revision ?? 0) + 1}";
        OneOff[] fees =
        [
            new(
                "distributor-fee",
                OneOffKind.DistributorWork,
                order.DistributorFee ?? 0,
                Taxable: true,
                $"the distributor's fee for the {order.Activation.Word()}",
                source
            ),
            new(
                "handling-fee",
                OneOffKind.HandlingFee,
                order.HandlingFee ?? 0,
                Taxable: true,
                $"the supplier's fee for the {order.Activation.Word()}",
                source
            ),
        ];
        return Decision.FromChecks(
            causes,
            [
                new SupplyStarted(order, version, application.Source, quote, typical),
                .. fees.Where(fee => fee.Amount > 0).Select(fee => new ItemAdded(fee)),
            ]
        );
    }

    public static Decision Withdraw(SupplyContract agreement, Offer offer, LocalDate today) =>
        Eligibility.ConfirmedOn(agreement.Order, offer) switch
        {
            null => Decision.Refused(
                offer.Refusal(Topic.CoolingOff, "this contract has no cooling-off period: end the supply instead")
            ),
            { } confirmed when today >= confirmed => Decision.Refused(
                offer.Refusal(
                    Topic.CoolingOff,
                    $"the switch was confirmed on {confirmed.Iso()}: end the supply instead"
                )
            ),
            _ => Decision.FromChecks([], new SupplyWithdrawn()),
        };

    /// <summary>What does not fit the offer, whoever signed and when.</summary>
    private static string?[] Misfits(SupplyOrder order, decimal? annualKwh, Offer offer, QuoteIssued? quote) =>
        [
            Check.That(
                annualKwh is not null,
                $"annual_kwh is missing, and the offer {offer.Id} has no typical figure to stand in for it"
            ),
            Check.That(
                order.Option == PaymentOption.Variable || offer.Plan is not null,
                $"the offer {offer.Id} has no instalment plan, so the option must be variable"
            ),
            Check.That(
                order.Treatment != Treatment.SingleRate || offer.Energy.Prices.ContainsKey(Band.F0),
                $"the offer {offer.Id} has no price for a single-rate supply: give it an F0 price"
            ),
            order.Quote is null
                ? null
                : Check.That(quote is not null, $"there is no quote '{order.Quote}'")
                    ?? Check.That(
                        (quote!.Terms.Offer.Id, quote.Terms.Use, quote.Terms.Kw, quote.Terms.AnnualKwh)
                            == (order.Offer, order.Use, order.Kw, annualKwh),
                        $"the quote {quote.Id} is for another offer, use, kw or annual_kwh"
                    ),
            Check
                .That(
                    order.DueDay is null || offer.Changes.CustomerPicksDueDay,
                    "on this offer the customer does not pick the due day"
                )
                .Under(offer, Topic.DueDay),
            Check
                .That(
                    order.Activation != Activation.Switch || !(order.DistributorFee > 0 || order.HandlingFee > 0),
                    "a switch is free"
                )
                .Under(offer, Topic.Fees),
            Check
                .That(
                    !(order.HandlingFee > offer.Signing.MaxHandlingFee),
                    $"handling_fee may be at most {offer.Signing.MaxHandlingFee?.Plain()}"
                )
                .Under(offer, Topic.Fees),
            Check.That(
                order.Takeover?.Instalment is not { } instalment
                    || offer.Plan is not { Kind: PlanKind.Conguaglio } plan
                    || plan.Tiers.Any(tier => tier.For(order.Use) == instalment),
                "instalment is not that of any of the offer's tiers"
            ),
        ];

    private static IEnumerable<string> Differences(SupplyOrder a, SupplyOrder b) =>
        typeof(SupplyOrder)
            .GetProperties()
            .Where(field => !Equals(field.GetValue(a), field.GetValue(b)))
            .Select(field => JsonNamingPolicy.SnakeCaseLower.ConvertName(field.Name));
}
