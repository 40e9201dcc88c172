using System.ComponentModel;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Supplies.Customers;
using Billing.Supplies.Extras;
using Billing.Supplies.Signing;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Billing.Supplies.SupplyContracts;

using SupplyResult = Results<Ok<SupplyView>, ProblemHttpResult>;

internal sealed record EndSupply(LocalDate LastDay);

internal sealed record SiiData(decimal? AnnualKwh = null, decimal? Kw = null, Use? Use = null);

/// <param name="Document">Names the written notice, where hourly prices need one.</param>
internal sealed record MeterReplaced(LocalDate Day, Treatment Treatment, string? Document = null);

/// <summary>Each action is whole or refused, and one that only repeats itself changes nothing.</summary>
internal static class SupplyActionRoutes
{
    public static void MapSupplyActions(this IEndpointRouteBuilder api)
    {
        var supply = api.MapGroup("/supplies/{id}").WithTags("Supplies");

        supply.MapPost("/withdrawal", Withdraw).WithSummary("Withdraws a switch during its cooling-off period");
        supply.MapPost("/end", End).WithSummary("Sets or corrects the last day of supply");
        supply
            .MapPost("/changes", ChangeTerms)
            .WithSummary("Changes contract data from a day on. Billed months are rated again");
        supply
            .MapPost("/sii-data", EnterSiiData)
            .WithSummary(
                "Enters what the SII says of the point: from today or, in the month of activation, from the first day"
            );
        supply
            .MapPost("/meter-replaced", ReplaceMeter)
            .WithSummary("Changes the treatment from the month that the offer sets");
        supply
            .MapPost("/customer", ChangeCustomer)
            .WithSummary("Changes the holder's name, address, e-mail or bank details, or corrects their codes");
        supply
            .MapPost("/assignment", Assign)
            .WithSummary("Puts the supply under another customer or a new one, or confirms that it is this one's");
        supply.MapPost("/address", Readdress).WithSummary("Corrects where the meter is, or its comune's code");
        supply.MapPost("/forwarding", Forward).WithSummary("Sets or removes an address for this supply's mail alone");
        supply.MapPost("/items", AddOneOff).WithSummary("Puts a one-off charge or credit on the next bill");
        supply
            .MapPost("/waivers", WaiveOneOff)
            .WithSummary(
                "Waives the deposit, or a year's compensation for guarantees of origin. "
                    + "What was billed of it comes back"
            );
    }

    private static Task<SupplyResult> Withdraw([AsParameters] SupplyCommands action) =>
        action.Run(supply => SigningRules.Withdraw(supply.Contract, supply.Offer, action.Clock.Today()));

    private static Task<SupplyResult> End([AsParameters] SupplyCommands action, EndSupply end) =>
        action.Run(supply => Amendments.End(supply.Contract, end.LastDay, supply.AtPod));

    private static Task<SupplyResult> ChangeTerms([AsParameters] SupplyCommands action, TermsChange change) =>
        action.Run(
            supply => Amendments.ChangeTerms(supply.Contract, change, supply.Offer, action.Clock.Now()),
            offerDay: change.From
        );

    private static Task<SupplyResult> EnterSiiData([AsParameters] SupplyCommands action, SiiData data) =>
        action.Run(supply =>
        {
            var change = new TermsChange
            {
                From = action.Clock.Today(),
                AnnualKwh = data.AnnualKwh,
                Kw = data.Kw,
                Use = data.Use,
            };
            return Amendments.EnterSiiData(supply.Contract, change, supply.Offer, action.Clock.Now());
        });

    private static Task<SupplyResult> ReplaceMeter([AsParameters] SupplyCommands action, MeterReplaced meter) =>
        action.Run(
            supply => Amendments.ReplaceMeter(supply.Contract, meter, supply.Offer, action.Clock.Now()),
            offerDay: meter.Day
        );

    private static Task<SupplyResult> ChangeCustomer([AsParameters] SupplyCommands action, CustomerChange change) =>
        HolderCommands.Change(action, change);

    private static Task<SupplyResult> Assign([AsParameters] SupplyCommands action, AssignSupply request) =>
        HolderCommands.Assign(action, request);

    private static Task<SupplyResult> Readdress([AsParameters] SupplyCommands action, CorrectAddress request) =>
        action.Run(supply => AddressRules.Correct(supply.Contract, request));

    private static Task<SupplyResult> Forward([AsParameters] SupplyCommands action, ForwardMail request) =>
        action.Run(supply => AddressRules.Forward(supply.Contract, request.ForwardingAddress, request.Reason));

    private static Task<SupplyResult> AddOneOff(
        [AsParameters] SupplyCommands action,
        AddItem item,
        [FromHeader(Name = "Idempotency-Key"), Description("Makes it safe to send again")] string key
    ) => action.Run(supply => OneOffRules.Add(supply.Contract, item, Fingerprint.Compute(key)));

    private static Task<SupplyResult> WaiveOneOff([AsParameters] SupplyCommands action, Waive waive) =>
        action.Run(supply => OneOffRules.Waive(supply.Contract, waive, supply.Offer));
}
