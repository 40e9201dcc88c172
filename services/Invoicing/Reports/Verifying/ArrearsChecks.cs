using Billing.Invoicing.Dunning.Notices;
using Billing.Invoicing.Dunning.Suspensions;
using Billing.Invoicing.Mailboxes;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>Formal notices, suspensions, and the office's decisions on the mailboxes' messages.</summary>
internal static class ArrearsChecks
{
    public static StoreChecks InspectsArrears(this StoreChecks checks, int pageSize) =>
        checks
            .ComparesWithEvents<FormalNotice>(pageSize, ReplayNotice)
            .ComparesWithEvents<ArrearsCase>(pageSize, ReplayCase)
            .ComparesWithEvents<MailboxMessage>(pageSize, ReplayMessage);

    private static FormalNotice? ReplayNotice(DocumentWithEvents<FormalNotice> notice) =>
        notice.Events is [NoticeIssued issued, ..]
            ? notice.Fold<INoticeEvent>(new(notice.Stored.Id, issued), (state, happened) => state.Apply(happened))
            : null;

    private static ArrearsCase ReplayCase(DocumentWithEvents<ArrearsCase> arrears) =>
        arrears.Fold<ICaseEvent>(new(arrears.Stored.Id), (state, happened) => state.Apply(happened));

    private static MailboxMessage ReplayMessage(DocumentWithEvents<MailboxMessage> message) =>
        message.Fold<MailDecided>(message.Stored with { Decisions = [] }, (state, decided) => state.Apply(decided));
}
