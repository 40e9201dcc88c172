using Billing.Inputs;
using Billing.Pricing;
using Billing.Pricing.Offers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Extras;

/// <param name="Kind">distributor-work, cmor, indemnity, charge or credit.</param>
/// <param name="Amount">In EUR before VAT, above zero: the kind gives the sign.</param>
/// <param name="Taxable">Needed for a charge or a credit. The other kinds have their own rule.</param>
internal sealed record AddItem(OneOffKind Kind, decimal Amount, string Reason, bool? Taxable = null);

/// <param name="Kind">deposit or guarantees.</param>
/// <param name="Year">The year of consumption, for guarantees.</param>
internal sealed record Waive(OneOffKind Kind, string Reason, int? Year = null);

/// <summary>Amounts that the office puts on the next bill, or keeps off it.</summary>
internal static class OneOffRules
{
    /// <param name="id">The same id again adds nothing.</param>
    public static Decision Add(SupplyContract agreement, AddItem request, string id)
    {
        var taxable = request.Kind switch
        {
            OneOffKind.DistributorWork => true,
            OneOffKind.Cmor or OneOffKind.Indemnity => false,
            _ => request.Taxable,
        };
        var amount = request.Kind is OneOffKind.Credit or OneOffKind.Indemnity ? -request.Amount : request.Amount;
        string?[] causes =
        [
            Check.Among(
                request.Kind,
                [
                    OneOffKind.DistributorWork,
                    OneOffKind.Cmor,
                    OneOffKind.Indemnity,
                    OneOffKind.Charge,
                    OneOffKind.Credit,
                ],
                "kind"
            ),
            SupplyOrders.Euros("amount", request.Amount, least: 0.01m),
            SupplyOrders.Text("reason", request.Reason),
            Check.That(taxable is not null, "say whether it is taxable"),
            Check.That(
                request.Taxable is null || request.Taxable == taxable,
                $"{request.Kind.Word()} is {(taxable == true ? "taxable" : "outside VAT")}"
            ),
        ];
        var item = new OneOff(
            id,
            request.Kind,
            causes.All(cause => cause is null) ? Round.Cents(amount) : 0,
            taxable ?? false,
            request.Reason,
            agreement.NextSource
        );
        return agreement.Items.FirstOrDefault(earlier => earlier.Id == id) is not { } known
                ? Decision.FromChecks(causes, new ItemAdded(item))
            : known with { Source = item.Source } == item ? Decision.Nothing
            : Decision.Refused("this Idempotency-Key was used for another item");
    }

    public static Decision Waive(SupplyContract agreement, Waive request, Offer offer) =>
        agreement.Waivers.Contains(new Waiver(request.Kind, request.Year))
            ? Decision.Nothing
            : Decision.FromChecks(
                [
                    SupplyOrders.Text("reason", request.Reason),
                    request.Kind switch
                    {
                        OneOffKind.Deposit => Check
                            .That(request.Year is null, "a deposit has no year")
                            .Under(offer, Topic.Deposit),
                        OneOffKind.Guarantees => Check
                            .That(
                                request.Year is >= 2000 and <= 2099,
                                "give the year of consumption whose compensation is waived"
                            )
                            .Under(offer, Topic.Guarantees),
                        _ => "kind must be deposit or guarantees",
                    },
                ],
                new Waived(new Waiver(request.Kind, request.Year), request.Reason)
            );
}
