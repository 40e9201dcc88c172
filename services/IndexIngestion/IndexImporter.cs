using Billing.IndexIngestion.Prices;
using Billing.IndexIngestion.Rates;
using Billing.Inputs;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Files;

namespace Billing.IndexIngestion;

internal sealed class IndexImporter(Store store, IClock clock, BandCalendar calendar, RateSettings settings)
    : IFileImporter
{
    public static async Task LoadShipped(IServiceProvider services)
    {
        foreach (var file in new[] { Shipped.Components(), Shipped.Rates(), Shipped.MonthlyPun() })
        {
            await services.GetRequiredService<FileReceiver>().Receive(new FileArrival(file, Shipped: true));
        }
    }

    public async Task<ImportOutcome> Import(FileRecord file, FileContent content) =>
        new(
            [],
            await store.InTransaction(work =>
                content is RatesContent rates
                    ? RateCommands.Propose(work, file, rates, clock.Today(), settings)
                    : PriceImporter.Import(work, file, content, clock.Today(), calendar)
            )
        );
}
