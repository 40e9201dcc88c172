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
    private const int FirstYear = 2000;
    private const int LastYear = 2099;

    private static readonly OneOffKind[] KindsToEnter =
    [
        OneOffKind.DistributorWork,
        OneOffKind.Cmor,
        OneOffKind.Indemnity,
        OneOffKind.Charge,
        OneOffKind.Credit,
    ];

    /// <param name="id">The same id again adds nothing.</param>
    public static Decision Add(SupplyContract contract, AddItem request, string id)
    {
        var taxable = FindTaxable(request);
        var causes = CheckItem(request, taxable);
        var isValid = causes.All(cause => cause is null);
        var amount = isValid ? Round.Cents(SignedAmount(request)) : 0;
        var item = new OneOff(id, request.Kind, amount, taxable ?? false, request.Reason, contract.NextSource);
        var everEntered = contract.Items.Concat(contract.TakenBack.Items.Select(takenBack => takenBack.Item));
        if (everEntered.FirstOrDefault(known => known.Id == id) is not { } earlier)
        {
            return Decision.FromChecks(causes, new ItemAdded(item));
        }

        var isRepeat = earlier with { Source = item.Source } == item;
        return isRepeat ? Decision.Nothing : Decision.Refused("this Idempotency-Key was used for another item");
    }

    public static Decision Waive(SupplyContract contract, Waive request, Offer offer)
    {
        var waiver = new Waiver(request.Kind, request.Year);
        if (contract.Waivers.Contains(waiver))
        {
            return Decision.Nothing;
        }

        string?[] causes = [SupplyOrders.Text("reason", request.Reason), CheckWaiver(waiver, offer)];
        return Decision.FromChecks(causes, new Waived(waiver, request.Reason));
    }

    /// <summary>Some kinds have their own rule. For the others the sender must say.</summary>
    private static bool? FindTaxable(AddItem request)
    {
        if (request.Kind is OneOffKind.DistributorWork)
        {
            return true;
        }

        return request.Kind is OneOffKind.Cmor or OneOffKind.Indemnity ? false : request.Taxable;
    }

    private static decimal SignedAmount(AddItem request)
    {
        var isOwedToCustomer = request.Kind is OneOffKind.Credit or OneOffKind.Indemnity;
        return isOwedToCustomer ? -request.Amount : request.Amount;
    }

    private static string?[] CheckItem(AddItem request, bool? taxable)
    {
        var vatTreatment = taxable == true ? "taxable" : "outside VAT";
        return
        [
            Check.Among(request.Kind, KindsToEnter, "kind"),
            SupplyOrders.Euros("amount", request.Amount, least: 0.01m),
            SupplyOrders.Text("reason", request.Reason),
            Check.That(taxable is not null, "say whether it is taxable"),
            Check.That(
                request.Taxable is null || request.Taxable == taxable,
                $"{request.Kind.Word()} is {vatTreatment}"
            ),
        ];
    }

    private static string? CheckWaiver(Waiver waiver, Offer offer)
    {
        if (waiver.Kind == OneOffKind.Deposit)
        {
            return Check.That(waiver.Year is null, "a deposit has no year").Under(offer, Topic.Deposit);
        }

        if (waiver.Kind == OneOffKind.Guarantees)
        {
            var hasYear = waiver.Year is >= FirstYear and <= LastYear;
            return Check
                .That(hasYear, "give the year of consumption whose compensation is waived")
                .Under(offer, Topic.Guarantees);
        }

        return "kind must be deposit or guarantees";
    }
}
