using Billing.Cli.Api;

namespace Billing.IntegrationTests.Support;

internal static class MigratedCustomers
{
    /// <summary>Each code has one customer, with all its supplies and a statement by id.</summary>
    public static async Task AssertShown(ApiClient api)
    {
        var supplies = await api.ListAll("supplies").ToListAsync(Cancel);
        var byCode = supplies.ToLookup(supply => CodeOf(supply.Field("customer")), supply => supply.Text("id"));
        var customers = await api.ListAll("customers").ToListAsync(Cancel);

        Assert.NotEmpty(customers);
        Assert.Equal(byCode.Select(group => group.Key).Order(), customers.Select(CodeOf).Order());
        foreach (var customer in customers)
        {
            var theirs = await api.Get($"customers/{customer["id"]}/supplies");
            var statementById = await api.Get($"customers/{customer["id"]}/statement");
            var statementByCode = await api.Get($"statements/{CodeOf(customer)}");
            Assert.Equal(byCode[CodeOf(customer)], theirs.Items().Select(supply => supply.Text("id")));
            Assert.Equal(statementByCode.Number("balance"), statementById.Number("balance"));
            Assert.Equal(statementByCode.Items("entries").Count, statementById.Items("entries").Count);
        }
    }

    private static string CodeOf(JsonNode customer) => $"{customer["tax_code"] ?? customer["vat_number"]}";
}
