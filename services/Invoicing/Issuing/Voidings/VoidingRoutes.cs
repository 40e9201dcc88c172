using Billing.Invoicing.Accounts;
using Billing.Platform.Api;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Issuing.Voidings;

/// <param name="Bill">Its last bill, which a payment can name. Null if it had none.</param>
internal sealed record VoidedDebt(SupplyId Supply, string Customer, decimal Amount, string? Bill);

internal static class VoidingRoutes
{
    public static void MapVoidings(this IEndpointRouteBuilder api) =>
        api.MapGet("/debts/voided", ListOwing)
            .WithTags("Payments")
            .WithSummary("The voided supplies whose customer was refunded more than they turned out to have paid");

    private static async Task<Page<VoidedDebt>> ListOwing(Store store, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        var accounts = await page.Fetch(session.Query<Account>().Where(account => account.OwedThoughVoided > 0));
        return accounts.Select(account => new VoidedDebt(
            account.RequiredSupply.Id,
            account.RequiredCustomer.Name,
            -account.Credit,
            account.LastBill?.Number
        ));
    }
}
