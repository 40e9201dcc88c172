using Billing.Invoicing.Accounts.PlanState;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.Invoicing.Accounts;

/// <summary>Each supply's account: what it was rated and billed, and where its plan stands.</summary>
internal static class AccountsModule
{
    // The same id as CustomerIds.ForEarlierSupply gives.
    private const string NameCustomersSql = """
        update invoicing.mt_doc_account
        set data = data || jsonb_build_object('customer_id', 'C' || upper(left(encode(sha256(convert_to(
            coalesce(data -> 'customer' ->> 'tax_code', data -> 'customer' ->> 'vat_number', ''),
            'UTF8')), 'hex'), 14)))
        where data -> 'customer' is not null and data -> 'customer_id' is null
        """;

    /// <summary>Fills in <see cref="Account.CustomerId"/> on the accounts that were stored without it.</summary>
    public static Migration NameCustomers { get; } = new("name-customers", work => work.Execute(NameCustomersSql));

    public static void AddAccounts(this ServiceHost host)
    {
        host.Stores(Register);
    }

    public static void Register(StoreOptions store)
    {
        store.Event<SupplyRecorded>("supply_recorded");
        store.Event<MonthRecorded>("month_recorded");
        store.Event<BillFellDue>("bill_fell_due");
        store.Event<BillHeld>("bill_held");
        store.Event<HoldLifted>("hold_lifted");
        store.Event<BillReleased>("bill_released");
        store.Event<ReleaseTakenBack>("release_taken_back");
        store.Event<BillIssued>("bill_issued");
        store.Event<PlanJoined>("plan_joined");
        store.Event<PlanLeft>("plan_left");
        store.Event<PlanMoved>("plan_moved");
        store.Event<PlanYearOpened>("plan_year_opened");
        store.Event<CushionMoved>("cushion_moved");
        store.Event<ItemsScheduled>("items_scheduled");
        store.Event<MonthsSettled>("months_settled");
        store.Event<PartsLowered>("parts_lowered");
        store.Event<OutlookReceived>("outlook_received");
        store.Event<RequestMet>("request_met");
        store.Event<PlanRequestNoted>("plan_request_noted");
        store.Event<PlanRequestTakenBack>("plan_request_taken_back");
        store.Event<RatesArrived>("rates_arrived");
        store.Event<CompanyArrived>("company_arrived");
        store.Event<SigningUndone>("signing_undone");
        store.Event<ClosingUndone>("closing_undone");
        store.Event<PlanResumed>("plan_resumed");
        store.Event<PlanSetAside>("plan_set_aside");
        store.Event<PlanPutBack>("plan_put_back");
        store.Event<BillCancelled>("bill_cancelled");
        store.Event<BillingStopped>("billing_stopped");
        store.Event<BillingResumed>("billing_resumed");
        store.Event<BillsCredited>("bills_credited");
        store.Event<BillsRestored>("bills_restored");
        store.Event<ItemRaised>("item_raised");
        store.Event<ItemDecided>("item_decided");
        store.Event<CreditMoved>("credit_moved");
        store.Event<MandateRecorded>("mandate_recorded");
        store.Event<MandateStopped>("mandate_stopped");
        store.Event<MandateResumed>("mandate_resumed");
        store.Event<CreditSetOff>("credit_set_off");
        store.Event<CarryNoted>("carry_noted");
        store
            .Document<Account>()
            .Index(account => account.Held)
            .Index(account => account.Retry)
            .Index(account => account.Awaited)
            .Index(account => account.HasItemQuestions)
            .Index(account => account.ForecastBalance!)
            .Index(account => account.CustomerId!)
            .Index(account => account.OwedThoughVoided!)
            .Index(account => account.MandateKey!)
            .Index(account => account.TaxCode!)
            .Index(account => account.VatNumber!);

        store.Event<YearStepTaken>("year_step_taken");
        store.Document<PlanYearSaga>().Index(year => year.SupplyKey).Index(year => year.Attention);
        store.Document<Deadline>();
    }
}
