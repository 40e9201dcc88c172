using Billing.IndexIngestion;
using Billing.IndexIngestion.Downloads;
using Billing.IndexIngestion.Prices;
using Billing.IndexIngestion.Rates;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;
using Billing.ServiceDefaults.Hosting;

var host = new ServiceHost(Service.IndexIngestion, args)
    .Stores(IndexModule.Register)
    .Imports<IndexImporter>()
    .Runs<CoverageWorker>();
host.Services.AddSingleton(host.Configuration.Read<RateSettings>("Rates"));
host.Services.AddDownloads(host.Configuration);
host.Services.AddSingleton(IndexChecks.Create);

await host.Run(routes: api => api.MapRates().MapPrices(), prepare: IndexImporter.LoadShipped);
