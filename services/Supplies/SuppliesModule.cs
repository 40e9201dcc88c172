using Billing.Inputs;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Files;
using Billing.Supplies.Corrections;
using Billing.Supplies.FirstDays;
using Billing.Supplies.Handovers;
using Billing.Supplies.Listings;
using Billing.Supplies.Offers;
using Billing.Supplies.SupplyContracts;
using Billing.Supplies.Technical;
using Marten;

namespace Billing.Supplies;

/// <summary>What the service stores, and what it does at its start.</summary>
internal static class SuppliesModule
{
    /// <summary>Gives a listing to each supply that was stored without one.</summary>
    public static Migration ListEarlierSupplies { get; } = new("list-supplies", ListingStore.SaveAll);

    /// <summary>An earlier release would apply an extract's every row, and hourly prices that wait.</summary>
    public static Migration MarkExtractRows { get; } = Migration.NewForm("extract-rows");

    /// <summary>The events' names are pinned: stored streams are read by them.</summary>
    public static void Register(StoreOptions store)
    {
        store.Event<OfferVersionPublished>("offer_version_published");
        store.Event<OfferRetirement>("offer_retirement");
        store.Document<OfferVersions>();

        store.Event<SupplyStarted>("supply_started");
        store.Event<SupplyWithdrawn>("supply_withdrawn");
        store.Event<SupplyVoided>("supply_voided");
        store.Event<FirstDayCorrected>("first_day_corrected");
        store.Event<SupplyEnded>("supply_ended");
        store.Event<TermsChanged>("terms_changed");
        store.Event<HourlyDeclined>("hourly_declined");
        store.Event<EarlierHolderStayed>("earlier_holder_stayed");
        store.Event<CustomerChanged>("customer_changed");
        store.Event<CustomerLinked>("customer_linked");
        store.Event<AddressCorrected>("address_corrected");
        store.Event<MailForwarded>("mail_forwarded");
        store.Event<NoticeGiven>("notice_given");
        store.Event<ItemAdded>("item_added");
        store.Event<Waived>("waived");
        store.Event<EntryTakenBack>("entry_taken_back");
        store.Event<OfferCorrected>("offer_corrected");
        store.Event<HandedOver>("handed_over");
        store.Event<OpeningReadingTaken>("opening_reading_taken");
        store
            .Document<SupplyContract>()
            .Index(contract => contract.AwaitsHourlyNotice)
            .Index(contract => contract.CustomerId)
            .Index(contract => contract.InDoubt)
            .Index(contract => contract.Pod)
            .Index(contract => contract.TaxCode!)
            .Index(contract => contract.VatNumber!);

        store.Event<TechnicalDataKept>("technical_data_kept");
        store.Document<PodTechnicalData>();

        store.Document<QuoteCopy>();
        store.Storage.ExtendedSchemaObjects.Add(ListingStore.DefineTable());
    }

    public static async Task ImportShippedOffers(IServiceProvider services)
    {
        var files = services.GetRequiredService<FileReceiver>();
        foreach (var offer in Shipped.Offers())
        {
            await files.Receive(new FileArrival(offer, Shipped: true));
        }
    }
}
