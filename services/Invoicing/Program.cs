using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Extras;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Plans.Sagas;
using Billing.Invoicing.Proposals;
using Billing.Invoicing.Refunds;
using Billing.Invoicing.Runs;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;

var host = new ServiceHost(Service.Invoicing, args)
    .Stores(Account.Register).Stores(Bill.Register).Stores(OfferCopies.Register).Stores(BillRun.Register).Stores(RateImpact.Register)
    .Stores(PlanYear.Register).Stores(Deadline.Register).Stores(RateCopy.Register).Stores(Refund.Register)
    .Handles<SuppliesChanged, AccountHandlers>()
    .Handles<MonthsRated, AccountHandlers>()
    .Handles<OutlooksPriced, AccountHandlers>()
    .Handles<RatesPublished, RatesHandler>()
    .Handles<RatesTried, TrialHandler>()
    .Runs<RunWorker>();
host.Services.AddSingleton(host.Configuration.Read<RunSettings>("Run")).AddSingleton(host.Configuration.Read<ReviewSettings>("Review")).AddSingleton(host.Configuration.Read<PlanSettings>("Plans"));
host.Services.AddSingleton<OfferCopies>().AddSingleton<RunSteps>().AddSingleton<Biller>().AddSingleton<PlanSagas>().AddSingleton<PlanDesk>().AddSingleton<PlanBilling>();

await host.Run(routes: api => api.MapBills().MapHolds().MapPlans().MapRefunds().MapRuns().MapImpacts());
