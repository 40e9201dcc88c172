using Billing.MeterReading;
using Billing.MeterReading.Intake;
using Billing.MeterReading.Questions;
using Billing.MeterReading.Readings;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Companies;
using Billing.ServiceDefaults.Hosting;

var host = new ServiceHost(Service.MeterReading, args)
    .Stores(MeterReadingModule.Register)
    .Migrates(Migration.NewForm("packed-documents"), MeterReadingModule.KeepMeasuredMonths)
    .Imports<MeterImporter>()
    .Handles<SuppliesChanged, SupplyHandlers>()
    .Handles<MonthsClosed, SupplyHandlers>()
    .Handles<OutlooksRequested, OutlookHandler>();
CompanyCopyStore.AddTo(host);
host.Services.AddSingleton(MeterChecks.Create);

await host.Run(routes: api =>
{
    api.MapReadings();
    api.MapReadingVersions();
    api.MapQuestions();
});
