using Billing.Inputs;
using Billing.Platform.Messaging;
using Billing.ServiceDefaults.Files;
using Billing.ServiceDefaults.Hosting;
using Billing.Supplies;
using Billing.Supplies.Listings;
using Billing.Supplies.Offers;
using Billing.Supplies.Renewals;
using Billing.Supplies.Signing;
using Billing.Supplies.SupplyContracts;
using Billing.Supplies.Technical;

var host = new ServiceHost(Service.Supplies, args)
    .Stores(OfferVersions.Register)
    .Stores(SupplyContract.Register)
    .Stores(PodTechnicalData.Register)
    .Stores(QuoteCopy.Register)
    .Stores(ListingStore.Register)
    .Migrates(ListingStore.OfEarlierSupplies)
    .Imports<SuppliesImporter>()
    .Handles<TechnicalDataReceived, TechnicalDataHandler>()
    .Handles<QuoteIssued, QuoteHandler>();
host.Services.AddSingleton<SigningCommands>();
host.Services.AddSingleton(SuppliesChecks.Create);

await host.Run(
    routes: api => api.MapOffers().MapSupplies().MapListings().MapActions().MapNotices(),
    prepare: async services =>
    {
        foreach (var offer in Shipped.Offers())
        {
            await services.GetRequiredService<FileReceiver>().Receive(new FileArrival(offer, Shipped: true));
        }
    }
);
