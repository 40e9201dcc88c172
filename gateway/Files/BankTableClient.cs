using Billing.Gateway.Routing;
using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Messaging;

namespace Billing.Gateway.Files;

/// <summary>Asks invoicing how the office has mapped its banks' tables.</summary>
internal sealed class BankTableClient(ServiceClient services)
{
    /// <summary>
    /// While invoicing is down there are none, so such a table is kept as refused and can be read again.
    /// </summary>
    public async Task<List<BankTableMapping>> ListInUse(CancellationToken cancel)
    {
        try
        {
            var tables = await services.GetRequired<Page<MappedTable>>(
                Service.Invoicing,
                "/api/bank-tables?limit=1000",
                cancel
            );
            return [.. tables.Items.Where(table => table.InUse).Select(table => table.Mapping)];
        }
        catch (ServiceDownException)
        {
            return [];
        }
    }

    private sealed record MappedTable(BankTableMapping Mapping, bool InUse);
}
