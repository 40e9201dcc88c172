using Billing.Invoicing.Common.Failures;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.Invoicing.Common;

/// <summary>What every module may use: copies of offers and rates, locks, failures, and text for XML files.</summary>
internal static class CommonModule
{
    public static void AddCommon(this ServiceHost host)
    {
        host.Stores(Register);
        host.Services.AddSingleton(host.Configuration.Read<RunSettings>("Run"));
        host.Services.AddSingleton<OfferCopyStore>();
        host.Services.AddSingleton<RunSignal>();
        host.Services.AddSingleton<FailureCommands>();
    }

    public static void Register(StoreOptions store)
    {
        store.Document<OfferCopy>();
        store.Document<RateCopy>();
        store.Document<WorkFailure>();
    }
}
