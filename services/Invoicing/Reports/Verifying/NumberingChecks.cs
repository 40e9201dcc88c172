using System.Globalization;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>Numbers start at 1 each year, follow each other in date order, and end at the counter.</summary>
internal static class NumberingChecks
{
    private const string Check = "numbers";

    public static async Task Inspect(UnitOfWork work, List<DocumentWithEvents<Bill>> page, Findings found)
    {
        var bills = page.ToDictionary(each => each.Stored.Id, each => each.Stored);
        var earlier = await work.Load<Bill>(bills.Keys.Select(Previous).OfType<string>().Except(bills.Keys));
        var papers = await Existing(work, PaperRecord.StreamPrefix, bills.Keys);
        var accounts = await Existing(work, Account.StreamPrefix, bills.Values.Select(bill => bill.Supply.ToString()));
        foreach (var bill in bills.Values)
        {
            var before = Previous(bill.Id) is { } id
                ? bills.GetValueOrDefault(id) ?? earlier.GetValueOrDefault(id)
                : bill;
            found.Note(
                Check,
                $"bill/{bill.Number}",
                Bill.IdOf(bill.Number ?? "") == bill.Id
                && bill.Id.StartsWith($"{bill.Issued.Year}-", StringComparison.Ordinal)
                    ? null
                    : $"its number or its year is not that of its place, {bill.Id}",
                before is null ? "the number before it is missing"
                    : before.Issued > bill.Issued ? $"it is dated before {before.Number}"
                    : null,
                papers.Contains(bill.Id) ? null : "the record of its PDF and e-invoice is missing",
                accounts.Contains(bill.Supply.ToString()) ? null : "its supply has no account"
            );
        }
    }

    public static async Task Finish(UnitOfWork work, Findings found)
    {
        var last = (
            await work.Query($"select id from invoicing.mt_doc_{Bill.StreamPrefix} order by id desc limit 1", row =>
                row.GetString(0)
            )
        ).SingleOrDefault();
        var given = await work.Session.LoadAsync<BillCounter>(BillCounter.Key) is { Last: > 0 } counter
            ? counter.Number
            : null;
        if (last != Bill.IdOf(given ?? ""))
        {
            found.Note(
                Check,
                $"counter/{BillCounter.Key}",
                $"the last number given is {given ?? "none"}, but the last bill is {last ?? "none"}"
            );
        }
    }

    /// <returns>Null for the first of a year.</returns>
    private static string? Previous(string id) =>
        int.Parse(id[5..], CultureInfo.InvariantCulture) is > 1 and var counter
            ? Bill.IdOf($"{id[..4]}-{counter - 1}")
            : null;

    private static async Task<HashSet<string>> Existing(UnitOfWork work, string table, IEnumerable<string> ids) =>
        [
            .. await work.Query(
                $"select id from invoicing.mt_doc_{table} where id = any($1)",
                row => row.GetString(0),
                (object)ids.ToArray()
            ),
        ];
}
