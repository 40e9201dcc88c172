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

    public static async Task Inspect(UnitOfWork work, List<DocumentWithEvents<Bill>> page, Findings findings)
    {
        var bills = page.ToDictionary(bill => bill.Stored.Id, bill => bill.Stored);
        var beforePage = await work.Load<Bill>(bills.Keys.Select(PreviousId).OfType<string>().Except(bills.Keys));
        var papers = await LoadExistingIds<PaperRecord>(work, bills.Keys);
        var accounts = await LoadExistingIds<Account>(work, bills.Values.Select(bill => bill.Supply.ToString()));

        var known = bills.Concat(beforePage).ToDictionary();
        foreach (var bill in bills.Values)
        {
            findings.Note(
                Check,
                $"bill/{bill.Number}",
                FindNumberProblem(bill),
                FindSequenceProblem(bill, known),
                papers.Contains(bill.Id) ? null : "the record of its PDF and e-invoice is missing",
                accounts.Contains(bill.Supply.ToString()) ? null : "its supply has no account"
            );
        }
    }

    public static async Task InspectCounter(UnitOfWork work, Findings findings)
    {
        var lastIds = await work.Query(
            $"select id from invoicing.mt_doc_{Bill.StreamPrefix} order by id desc limit 1",
            row => row.GetString(0)
        );
        var lastId = lastIds.SingleOrDefault();
        var counter = await work.Session.LoadAsync<BillCounter>(BillCounter.Key);
        var lastGiven = counter is { Last: > 0 } ? counter.Number : null;
        if (lastId != Bill.IdOf(lastGiven ?? ""))
        {
            var problem = $"the last number given is {lastGiven ?? "none"}, but the last bill is {lastId ?? "none"}";
            findings.Note(Check, $"counter/{BillCounter.Key}", problem);
        }
    }

    private static string? FindNumberProblem(Bill bill)
    {
        var numberFits = Bill.IdOf(bill.Number ?? "") == bill.Id;
        var yearFits = bill.Id.StartsWith($"{bill.Issued.Year}-", StringComparison.Ordinal);
        return numberFits && yearFits ? null : $"its number or its year is not that of its place, {bill.Id}";
    }

    private static string? FindSequenceProblem(Bill bill, Dictionary<string, Bill> known)
    {
        if (PreviousId(bill.Id) is not { } previousId)
        {
            return null;
        }

        if (!known.TryGetValue(previousId, out var previous))
        {
            return "the number before it is missing";
        }

        return previous.Issued > bill.Issued ? $"it is dated before {previous.Number}" : null;
    }

    /// <returns>Null for the first of a year.</returns>
    private static string? PreviousId(string id)
    {
        var year = id[..4];
        var counter = int.Parse(id[5..], CultureInfo.InvariantCulture);
        return counter > 1 ? Bill.IdOf($"{year}-{counter - 1}") : null;
    }

    private static async Task<HashSet<string>> LoadExistingIds<T>(UnitOfWork work, IEnumerable<string> ids)
        where T : IDocument
    {
        var existing = await work.Query(
            $"select id from invoicing.mt_doc_{T.StreamPrefix} where id = any($1)",
            row => row.GetString(0),
            (object)ids.ToArray()
        );
        return [.. existing];
    }
}
