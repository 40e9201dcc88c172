using Billing.ServiceDefaults.Hosting;

namespace Billing.Invoicing.Intake;

/// <summary>What comes in: other services' messages, and the files of banks and of SdI.</summary>
internal static class IntakeModule
{
    public static void AddIntake(this ServiceHost host)
    {
        host.Imports<InvoicingImporter>();
        host.Handles<SuppliesChanged, AccountHandlers>();
        host.Handles<MonthsRated, AccountHandlers>();
        host.Handles<OutlooksPriced, AccountHandlers>();
        host.Handles<RatesPublished, RatesPublishedHandler>();
    }
}
