using System.Globalization;
using System.Text.RegularExpressions;
using Billing.Invoicing.Bills;
using Billing.Pdf.Words;
using NodaTime.Text;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>
/// What a one-off item is for. The system stores its own reasons in English, so they are worded here. An operator's
/// reason is printed as it was typed.
/// </summary>
internal static partial class ItemWords
{
    private static readonly (Regex Reason, Func<GroupCollection, string> Explain)[] SystemReasons =
    [
        (ActivationFee(), parts => NameActivation(parts["activation"].Value)),
        (LateBill(), ExplainLateBill),
        (ShortNotice(), parts => $"preavviso insufficiente nella comunicazione del {Day(parts["day"])}"),
        (ReturnFee(), parts => $"addebito insoluto della bolletta n. {parts["bill"]}"),
        (LateInterest(), ExplainLateInterest),
        (DepositInterest(), parts => $"al tasso legale, dal {Day(parts["day"])}"),
        (ClosingUndone(), parts =>
            $"storno dalla bolletta di chiusura n. {parts["bill"]}, poiché la fornitura prosegue"
        ),
        (Guarantees(), parts => $"consumi del {parts["year"]}"),
    ];

    public static string Describe(BillItem item)
    {
        var kind = item.Kind.InItalian();
        var description = Explain(item) is { } reason ? $"{kind}: {reason}" : kind;
        return item.Reverses is { } reversal
            ? $"Storno dalla bolletta {reversal.Bill.InItalian()} ({ExplainReversal(reversal)}) - {description}"
            : description;
    }

    private static string ExplainReversal(ItemReversal reversal) =>
        reversal.Reason == ItemReversal.SupplyGoesOn ? "la fornitura prosegue" : reversal.Reason;

    private static string? Explain(BillItem item)
    {
        foreach (var (reason, explain) in SystemReasons)
        {
            if (reason.Match(item.Reason) is { Success: true } match)
            {
                return explain(match.Groups);
            }
        }

        var isForCustomer = HasOperatorsWords(item.Kind) && !string.IsNullOrWhiteSpace(item.Reason);
        return isForCustomer ? item.Reason : null;
    }

    private static bool HasOperatorsWords(OneOffKind kind) =>
        kind is OneOffKind.Charge or OneOffKind.Credit or OneOffKind.DistributorWork or OneOffKind.Cmor;

    private static string NameActivation(string word) =>
        Enum.GetValues<Activation>().Single(activation => activation.Word() == word).InItalian();

    private static string ExplainLateBill(GroupCollection parts) =>
        $"bolletta dei consumi fino al {Day(parts["day"])} emessa con {DayCount(parts["days"])} di ritardo";

    private static string ExplainLateInterest(GroupCollection parts) =>
        $"{Number(parts["principal"]).AsEuro()} della bolletta n. {parts["bill"]}, "
        + $"pagati con {DayCount(parts["days"])} di ritardo, al tasso annuo del {Number(parts["rate"]).AsPercent()}";

    /// <summary>An operator may have typed a text of the same shape, with a day that does not exist.</summary>
    private static string Day(Group iso) =>
        LocalDatePattern.Iso.Parse(iso.Value) is { Success: true } day ? day.Value.InItalian() : iso.Value;

    private static string DayCount(Group days) => days.Value == "1" ? "1 giorno" : $"{days} giorni";

    private static decimal Number(Group plain) => decimal.Parse(plain.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex("^the (distributor|supplier)'s fee for the (?<activation>switch|change-of-holder|activation)$")]
    private static partial Regex ActivationFee();

    [GeneratedRegex(@"^the bill up to (?<day>\S+) was (?<days>[0-9]+) days late$")]
    private static partial Regex LateBill();

    [GeneratedRegex(@"^the notice of (?<day>\S+) was too short for \S+$")]
    private static partial Regex ShortNotice();

    [GeneratedRegex(@"^the bank's fee for the returned debit of the bill (?<bill>\S+)$")]
    private static partial Regex ReturnFee();

    [GeneratedRegex(
        @"^(?<principal>[0-9]{1,12}(\.[0-9]+)?) EUR of the bill (?<bill>\S+) "
            + @"× (?<rate>[0-9](\.[0-9]+)?) × (?<days>[0-9]+) days / 365$"
    )]
    private static partial Regex LateInterest();

    [GeneratedRegex(@"^legal interest on the deposit since (?<day>\S+)$")]
    private static partial Regex DepositInterest();

    [GeneratedRegex(@"^the closing bill (?<bill>\S+) is undone$")]
    private static partial Regex ClosingUndone();

    [GeneratedRegex("^guarantees of origin for (?<year>[0-9]{4})$")]
    private static partial Regex Guarantees();
}
