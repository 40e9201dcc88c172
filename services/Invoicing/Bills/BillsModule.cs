using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.Invoicing.Bills;

/// <summary>The bill as it was issued, with its lines and its number.</summary>
internal static class BillsModule
{
    public static void AddBills(this ServiceHost host)
    {
        host.Stores(Register);
    }

    public static void MapBillsRoutes(this IEndpointRouteBuilder api)
    {
        api.MapBills();
    }

    public static void Register(StoreOptions store)
    {
        store.Document<Bill>().Index(bill => bill.Pod).Index(bill => bill.Month);
        store.Document<CostCopy>();
        store.Event<NumberingChanged>("numbering_changed");
        store.Document<BillCounter>();
    }
}
