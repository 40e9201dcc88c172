using Billing.Inputs;
using Billing.Invoicing.Receivables.Accounting;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.BankTables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Receivables.SepaMandates;
using Billing.Invoicing.Receivables.Statements;
using Billing.Invoicing.Receivables.TransferFiles;
using Billing.Invoicing.Receivables.Upgrading;
using Billing.Platform.Hosting;
using Billing.Platform.Partners;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.Invoicing.Receivables;

/// <summary>What customers owe and pay: debts, the bank's movements, payments, direct debits and refunds.</summary>
internal static class ReceivablesModule
{
    private const string MarkReturnedDebtsSql = """
        update invoicing.mt_doc_debt set data = data || '{"returned": true}'
        where data @> '{"unpaid": true, "by_debit": false, "attempts": [{"returned": true}]}'
        """;

    /// <summary>Fills in <see cref="Debt.Returned"/> on the debts that were stored without it.</summary>
    public static Migration MarkReturnedDebts { get; } =
        new("mark-returned-debts", work => work.Execute(MarkReturnedDebtsSql));

    /// <summary>Gives the payments from bank files their movements, and the debits their answers.</summary>
    public static Migration KeepMovements { get; } = new("keep-bank-movements", MoneyUpgradeCommands.KeepMovements);

    /// <summary>Gives the supplies on direct debit their mandates. Those with a bank keep their ids.</summary>
    public static Migration RecordMandates { get; } = new("record-mandates", MandateUpgradeCommands.RecordMandates);

    public static void AddReceivables(this ServiceHost host)
    {
        host.Stores(Register);
        host.Services.AddSingleton(new AccountingPublisher(AmqpSettings.Read(host.Configuration)));
        host.Services.AddSingleton(host.Configuration.Read<ArrangementSettings>("Arrangements"));
        host.Services.AddSingleton<ReceivablesStore>();
        host.Services.AddSingleton<DebtCommands>();
        host.Services.AddSingleton<MoneyCommands>();
        host.Services.AddSingleton(host.Configuration.Read<BankCodes>("BankCodes"));
        host.Services.AddSingleton<StatementQueries>();
        host.Services.AddSingleton<StatementCommands>();
        host.Services.AddSingleton<DebitFileCommands>();
        host.Services.AddSingleton(host.Configuration.Read<DebitSettings>("Debits"));
        host.Services.AddSingleton<TransferFileCommands>();
    }

    public static void MapReceivablesRoutes(this IEndpointRouteBuilder api)
    {
        api.MapDebts();
        api.MapDebits();
        api.MapPayments();
        api.MapMovements();
        api.MapStatements();
        api.MapBankTables();
        api.MapRefunds();
        api.MapTransferFiles();
        api.MapMandates();
    }

    public static void Register(StoreOptions store)
    {
        store.Event<Received>("debt_received");
        store.Event<DebitAttempt>("debit_attempt");
        store.Event<DebitSwitched>("debit_switched");
        store.Event<StageReached>("stage_reached");
        store.Event<RequestDoubted>("request_doubted");
        store.Event<BillReplaced>("bill_replaced");
        store.Event<Dispute>("dispute_opened");
        store.Event<DisputeClosed>("dispute_closed");
        store.Event<Schedule>("schedule_agreed");
        store.Event<ScheduleWithdrawn>("schedule_withdrawn");
        store.Event<ScheduleFollowed>("schedule_followed");
        store.Event<WriteOffMoved>("write_off_moved");
        store.Event<SmallAmountNoted>("small_amount_noted");
        store
            .Document<Debt>()
            .Index(debt => debt.SupplyKey)
            .Index(debt => debt.Pod)
            .Index(debt => debt.Unpaid)
            .Index(debt => debt.ChaseKey!)
            .Index(debt => debt.ToDebit)
            .Index(debt => debt.Returned)
            .Index(debt => debt.RequestInDoubt)
            .Index(debt => debt.Open)
            .Index(debt => debt.Arranged)
            .Index(debt => debt.AwaitedKey!)
            .Index(debt => debt.RefusedIn!)
            .Index(
                debt => debt.SupplyKey,
                index =>
                {
                    index.Name = "mt_doc_debt_idx_unpaid_supply";
                    index.Predicate = Debt.IsUnpaid;
                }
            );

        store.Event<PaymentStep>("payment_step");
        store.Document<PaymentRecord>().Index(payment => payment.SupplyKey!).Index(payment => payment.Unmatched);
        store.Document<DebitFile>().Index(file => file.DayKey);
        store.Document<TransferFile>().Index(file => file.DayKey);
        store.Document<MandateClaim>();

        store.Event<MovementReported>("movement_reported");
        store.Event<MovementSeenAgain>("movement_seen_again");
        store.Event<MovementAllocated>("movement_allocated");
        store.Event<AllocationsUndone>("allocations_undone");
        store.Event<MovementMarked>("movement_marked");
        store
            .Document<Movement>()
            .Index(movement => movement.StatusKey)
            .Index(movement => movement.Cursor)
            .Index(movement => movement.BookedKey)
            .Index(movement => movement.ListedAsPayment);
        store.Storage.ExtendedSchemaObjects.Add(MoneyStore.DefineHandles());

        store.Event<StatementReported>("statement_reported");
        store.Event<StatementDecided>("statement_decided");
        store.Document<StoredStatement>();
        store.Event<BankTableChanged>("bank_table_changed");
        store.Document<BankTable>();

        store.Event<RefundOwed>("refund_owed");
        store.Event<RefundRequested>("refund_requested");
        store.Event<RefundCancelled>("refund_cancelled");
        store.Event<RefundRedirected>("refund_redirected");
        store.Event<RefundOrdered>("refund_ordered");
        store.Event<RefundRecalled>("refund_recalled");
        store.Event<RefundBounced>("refund_bounced");
        store.Event<RefundPaid>("refund_paid");
        store.Event<RefundLinked>("refund_linked");
        store.Event<RefundReversed>("refund_reversed");
        store
            .Document<Refund>()
            .Index(refund => refund.Paid)
            .Index(refund => refund.SupplyKey)
            .Index(refund => refund.Amount);
    }
}
