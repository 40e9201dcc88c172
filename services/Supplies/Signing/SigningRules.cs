using System.Text.Json;
using Billing.Inputs;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Signing;

/// <summary>Decides whether an order starts a supply, and whether the customer may still withdraw from it.</summary>
internal static class SigningRules
{
    /// <summary>Gives every reason for a refusal at once.</summary>
    public static Decision Decide(SigningApplication application)
    {
        // Importing a file again neither revives a withdrawn contract nor changes a running one.
        var order = application.Order;
        if (application.Repeated is not null)
        {
            return Decision.Nothing;
        }

        if (application is { Source: not null, Voided: { } voided })
        {
            return Decision.Refused(
                $"the supply {voided.Id} was voided, and a file does not sign it again: "
                    + "take the voiding back, or enter the supply by hand"
            );
        }

        if (application.OfSameDay is { } existing)
        {
            var fields = string.Join(", ", FindDifferingFields(existing.Order with { Start = order.Start }, order));
            return Decision.Refused(
                $"the supply {existing.Id} exists with another {fields}: a file never overwrites a contract"
            );
        }

        List<string?> causes = [.. SupplyOrders.Mistakes(order), .. FindOtherHolders(application)];
        if (application.Offer is not var (version, offer))
        {
            return Decision.FromChecks([.. causes, $"there is no offer '{order.Offer}': import its file first"]);
        }

        var typicalKwh = application.FindTypicalKwh(offer);
        var annualKwh = order.AnnualKwh ?? typicalKwh;
        causes.Add(application.WhyOfferIsClosed);
        causes.AddRange(OfferFit.CheckOrder(order, annualKwh, offer, application.Quote));
        if (order.SignedOn is { } signed && Rome.BillableDays.Contains(signed))
        {
            causes.AddRange(Eligibility.CheckConditions(application, signed, annualKwh ?? 0, offer));
        }

        var id = application.SupplyId;
        var started = new SupplyStarted(order, version, application.Source, application.Quote, typicalKwh)
        {
            IdDay = id.Start == order.Start ? null : id.Start,
            DefaultMandate = application.DefaultMandate,
        };
        var withdrawn = application.AtPod.FirstOrDefault(other => other.SupplyId == id);
        var source = SupplyContract.SourceFor(id.ToString(), (withdrawn?.Revision ?? 0) + 1);
        return Decision.FromChecks(causes, [started, .. ChargeFees(order, source)]);
    }

    public static Decision Withdraw(SupplyContract contract, Offer offer, LocalDate today)
    {
        if (Eligibility.ConfirmedOn(contract.Order, offer) is not { } confirmed)
        {
            return Refuse("this contract has no cooling-off period: end the supply instead");
        }

        if (today >= confirmed)
        {
            return Refuse($"the switch was confirmed on {confirmed.Iso()}: end the supply instead");
        }

        return Decision.Accepted(new SupplyWithdrawn());

        Decision Refuse(string cause) => Decision.Refused(offer.Refusal(Topic.CoolingOff, cause));
    }

    /// <summary>The holder whom a change of holder replaces is not in the way.</summary>
    private static IEnumerable<string> FindOtherHolders(SigningApplication application)
    {
        var days = new DayRange(application.Order.Start, LocalDate.MaxIsoValue);
        var outgoing = application.Outgoing;
        return Amendments.FindOverlaps(days, application.AtPod.Where(other => other != outgoing));
    }

    private static IEnumerable<ItemAdded> ChargeFees(SupplyOrder order, string source)
    {
        var activation = order.Activation.Word();
        OneOff[] fees =
        [
            new(
                "distributor-fee",
                OneOffKind.DistributorWork,
                order.DistributorFee ?? 0,
                Taxable: true,
                $"the distributor's fee for the {activation}",
                source
            ),
            new(
                "handling-fee",
                OneOffKind.HandlingFee,
                order.HandlingFee ?? 0,
                Taxable: true,
                $"the supplier's fee for the {activation}",
                source
            ),
        ];
        return fees.Where(fee => fee.Amount > 0).Select(fee => new ItemAdded(fee));
    }

    private static IEnumerable<string> FindDifferingFields(SupplyOrder a, SupplyOrder b) =>
        typeof(SupplyOrder)
            .GetProperties()
            .Where(field => !Equals(field.GetValue(a), field.GetValue(b)))
            .Select(field => JsonNamingPolicy.SnakeCaseLower.ConvertName(field.Name));
}
