using Billing.Platform.Messaging;
using Billing.ServiceDefaults.Hosting;
using Billing.Supplies;
using Billing.Supplies.Corrections;
using Billing.Supplies.Customers;
using Billing.Supplies.FirstDays;
using Billing.Supplies.Handovers;
using Billing.Supplies.Listings;
using Billing.Supplies.Offers;
using Billing.Supplies.Renewals;
using Billing.Supplies.Signing;
using Billing.Supplies.SupplyContracts;
using Billing.Supplies.Technical;

var host = new ServiceHost(Service.Supplies, args)
    .Stores(SuppliesModule.Register)
    .Stores(CustomersModule.Register)
    .Migrates(SuppliesModule.ListEarlierSupplies, SuppliesModule.MarkExtractRows)
    .Migrates(CustomersModule.GroupEarlierSupplies)
    .Imports<SuppliesImporter>()
    .Handles<TechnicalDataReceived, TechnicalDataHandler>()
    .Handles<QuoteIssued, QuoteHandler>();
host.Services.AddSingleton<SigningCommands>();
host.Services.AddSingleton(SuppliesChecks.Create);

await host.Run(
    routes: api =>
    {
        api.MapOffers();
        api.MapSupplies();
        api.MapCustomers();
        api.MapListings();
        api.MapSupplyActions();
        api.MapCorrections();
        api.MapHandovers();
        api.MapFirstDays();
        api.MapNotices();
        api.MapNoticeTakeBacks();
        api.MapHourlyNotices();
    },
    prepare: SuppliesModule.ImportShippedOffers
);
