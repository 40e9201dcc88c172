using Billing.Inputs;
using Billing.Invoicing.Dunning.Notices;
using Billing.Invoicing.Dunning.Suspensions;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.Invoicing.Dunning;

/// <summary>
/// Chasing unpaid bills: the reminder, the formal notice, and the suspension. A run takes its steps.
/// </summary>
internal static class DunningModule
{
    /// <summary>Takes back the proposals that rest on no receipt, and keeps unsent notices off plain e-mail.</summary>
    public static Migration CountFromReceipt { get; } =
        new("count-notices-from-receipt", DunningUpgradeCommands.CountFromReceipt);

    public static void AddDunning(this ServiceHost host)
    {
        var settings = host.Configuration.Read<ArrearsSettings>("Arrears");
        host.Stores(Register);
        host.Handles<ProtectionsReceived, ExtractProtectionHandler>();
        host.Services.AddSingleton(settings);
        host.Services.AddSingleton(new DunningRules(settings, Shipped.Calendar()));
        host.Services.AddSingleton<ArrearsStore>();
        host.Services.AddSingleton<ArrearsQueries>();
        host.Services.AddSingleton<DunningCommands>();
    }

    public static void MapDunningRoutes(this IEndpointRouteBuilder api) =>
        api.MapGroup("").WithTags("Arrears").MapArrears();

    public static void Register(StoreOptions store)
    {
        store.Event<NoticeIssued>("formal_notice_issued");
        store.Event<ReceiptRecorded>("notice_receipt_recorded");
        store.Event<NoticeFollowed>("formal_notice_followed");
        store.Document<FormalNotice>().Index(notice => notice.SupplyKey).Index(notice => notice.TroubleKey!);

        store.Event<ProtectionSet>("protection_set");
        store.Event<SuspensionEntry>("suspension_entered");
        store.Event<SuspensionEntryTakenBack>("suspension_entry_taken_back");
        store.Document<ArrearsCase>();
        store.Document<ExtractProtection>();
    }
}
