using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Proposals;
using Billing.Invoicing.Runs;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;

var host = new ServiceHost(Service.Invoicing, args)
    .Stores(Account.Register).Stores(Bill.Register).Stores(OfferCopies.Register).Stores(BillRun.Register).Stores(RateImpact.Register)
    .Handles<OfferPublished, AccountHandlers>()
    .Handles<SuppliesChanged, AccountHandlers>()
    .Handles<MonthsRated, AccountHandlers>()
    .Handles<RatesTried, TrialHandler>()
    .Runs<RunWorker>();
host.Services.AddSingleton(host.Configuration.Read<RunSettings>("Run")).AddSingleton(host.Configuration.Read<ReviewSettings>("Review"));
host.Services.AddSingleton<OfferCopies>().AddSingleton<RunSteps>();

await host.Run(routes: api => api.MapBills().MapHolds().MapRuns().MapImpacts());
