using Billing.IndexIngestion.Prices;
using Billing.IndexIngestion.Rates;
using Billing.Inputs;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Files;

namespace Billing.IndexIngestion;

/// <summary>Takes in files of rates, which are proposed, and files of prices, which take effect at once.</summary>
internal sealed class IndexImporter(Store store, IClock clock, BandCalendar calendar, RateSettings settings)
    : IFileImporter
{
    public bool TakesAFileOnce => true;

    /// <summary>Hands in the rates and prices that ship with the release, as an upload would.</summary>
    public static async Task LoadShipped(IServiceProvider services)
    {
        var receiver = services.GetRequiredService<FileReceiver>();
        InputFile[] files = [Shipped.Components(), Shipped.Rates(), Shipped.MoreRates(), Shipped.MonthlyPun()];
        foreach (var file in files)
        {
            await receiver.Receive(new FileArrival(file, Shipped: true));
        }
    }

    public async Task<ImportOutcome> Import(FileRecord file, FileContent content)
    {
        var notes = await store.InTransaction(work => ImportContent(work, file, content));
        return new ImportOutcome([], notes);
    }

    public Task TakeBack(FileRecord file, FileContent content, string reason) =>
        store.InTransaction(work =>
            content is RatesContent
                ? RateCommands.TakeBack(work, file.Id, new RatesTakenBack(reason, clock.Today()))
                : PriceImporter.TakeBack(work, file, content, reason, clock.Today(), calendar)
        );

    private Task<List<string>> ImportContent(UnitOfWork work, FileRecord file, FileContent content)
    {
        var today = clock.Today();
        var onlyFillsGaps = file is { Shipped: true, Name: Shipped.MoreRatesName };
        return content switch
        {
            RatesContent rates when onlyFillsGaps => RateCommands.FillGaps(work, file, rates, today),
            RatesContent rates => RateCommands.Propose(work, file, rates, today, settings),
            _ => PriceImporter.Import(work, file, content, today, calendar),
        };
    }
}
