using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console.Work;

/// <summary>Words notices, suspensions and the mailboxes' messages as items of the work list.</summary>
internal sealed class ArrearsItems(Visit visit)
{
    private Language Language => visit.Language;

    /// <summary>A proposal is judged again as it is shown, so one that has just lost its grounds says so.</summary>
    public WorkItem ForProposal(ArrearsView arrears)
    {
        var mayRequest = Language.T(
            "The formal notice has run out. A suspension is asked of the distributor, outside this system.",
            "La costituzione in mora è scaduta. La sospensione si chiede al distributore, fuori da questo sistema."
        );
        var bars = arrears.Bills.Select(bill => bill.Cause).OfType<string>().Distinct().Select(Language.Cause);
        return About(arrears.Supply, arrears.Customer) with
        {
            Since = arrears.Bills.Min(bill => bill.SuspensionFrom),
            Causes = arrears.MayRequest ? [mayRequest, StateOpen(arrears)] : bars,
            Actions = arrears.MayRequest ? [ActionLink.ToForm(visit, ArrearsForms.Request, arrears.Supply)] : [],
        };
    }

    public WorkItem ForRequestInDoubt(ArrearsView arrears)
    {
        var cause = Language.T(
            "A payment or another change has followed the request. Revoke it at the distributor, or maintain it.",
            "Dopo la richiesta c’è stato un pagamento o una variazione. Revocala al distributore, o confermala."
        );
        return About(arrears.Supply, arrears.Customer) with
        {
            Causes = [cause, StateOpen(arrears)],
            Actions = [ActionLink.ToForm(visit, ArrearsForms.FollowRequest, arrears.Supply, ("step", "revoked"))],
        };
    }

    public WorkItem ForUnreceivedNotice(FormalNoticeView notice) =>
        About(notice.Supply, notice.Customer) with
        {
            Since = notice.On,
            Causes = [DescribeDelivery(notice), string.Join(", ", notice.Bills)],
            Actions = [.. ListActions(notice)],
        };

    public WorkItem ForMessage(MailboxMessage message)
    {
        var download = Links.Path($"/api/mailbox/{message.Id}/eml");
        var item = message.Supply is { } supply
            ? new WorkItem($"{supply.Pod}, {message.Document}", Links.Path($"/supplies/{supply}"))
            : new WorkItem(message.Document ?? message.From ?? Language.T("Message", "Messaggio"), download);
        return item with
        {
            Since = message.On,
            Causes = [Language.Cause(message.Problem), $"«{message.Subject}»"],
            Actions =
            [
                new ActionLink(Language.T("Download the message", "Scarica il messaggio"), download),
                ActionLink.ToForm(visit, ArrearsForms.DismissMail, message.Id),
            ],
        };
    }

    public string DescribeDelivery(FormalNoticeView notice)
    {
        var way = notice.ByPec ? "PEC" : Language.T("registered post", "raccomandata");
        return notice.SentOn is { } day
            ? $"{Language.T("Sent on", "Spedita il")} {Language.Day(day)} ({way}): {Language.Word(notice.Outcome)}"
            : $"{Language.T("Not sent yet", "Non ancora spedita")} ({way})";
    }

    public IEnumerable<ActionLink> ListActions(FormalNoticeView notice)
    {
        if (notice.SentOn is not null || notice.Receipts.Count > 0)
        {
            yield return ActionLink.ToForm(visit, ArrearsForms.Receipt, notice.Id, ("supply", notice.Supply));
        }

        if (notice is { Outcome: "returned", FollowedBy: null })
        {
            yield return ActionLink.ToForm(visit, ArrearsForms.SendAgain, notice.Id, ("supply", notice.Supply));
        }

        yield return new ActionLink("PDF", Links.Path($"/api/documents/{notice.Id}/pdf"));
    }

    private static WorkItem About(SupplyId supply, string customer) =>
        new($"{supply.Pod}, {customer}", Links.Path($"/supplies/{supply}#arrears"));

    private string StateOpen(ArrearsView arrears) =>
        $"{Language.T("Overdue", "Scaduto")}: {Language.Euro(arrears.Bills.Sum(bill => bill.Open))}";
}
