using Billing.Platform.Messaging;
using Billing.Rating;
using Billing.Rating.Lists;
using Billing.Rating.Months;
using Billing.Rating.Offers;
using Billing.Rating.Quotes;
using Billing.ServiceDefaults.Companies;
using Billing.ServiceDefaults.Hosting;

var host = new ServiceHost(Service.Rating, args)
    .Stores(RatingModule.Register)
    .Handles<OfferPublished, PriceListHandlers>()
    .Handles<OfferRetirementChanged, RetirementHandler>()
    .Handles<RatesPublished, PriceListHandlers>()
    .Handles<RatesProposed, PriceListHandlers>()
    .Handles<PricesPublished, PriceListHandlers>()
    .Handles<SuppliesChanged, MonthHandlers>()
    .Handles<ConsumptionMeasured, MonthHandlers>()
    .Handles<RatingRequested, MonthHandlers>()
    .Handles<OutlooksMeasured, OutlookHandler>()
    .Handles<OfferTrialRequested, OfferTrialHandler>()
    .ShowsGauges(_ => [RatingGauges.WaitingMonths()]);
CompanyCopyStore.AddTo(host);
host.Services.AddSingleton<PriceListStore>();
host.Services.AddSingleton(RatingChecks.Create);

await host.Run(routes: api => api.MapOffers().MapQuotes().MapMonths());
