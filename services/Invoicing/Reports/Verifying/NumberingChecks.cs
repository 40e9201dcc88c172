using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>
/// Numbers start at 1 each year, follow each other in date order, and end at the counter. They jump only where an
/// administrator has moved it.
/// </summary>
internal static class NumberingChecks
{
    private const string Check = "numbers";

    public static async Task Inspect(UnitOfWork work, List<DocumentWithEvents<Bill>> page, Findings findings)
    {
        var bills = page.ToDictionary(bill => bill.Stored.Id, bill => bill.Stored);
        var sequence = new NumberSequence(await LoadChanges(work));
        var previousIds = bills.Keys.Select(sequence.FindPreviousId).OfType<string>();
        var beforePage = await work.Load<Bill>(previousIds.Except(bills.Keys));
        var papers = await LoadExistingIds<PaperRecord>(work, bills.Keys);
        var accounts = await LoadExistingIds<Account>(work, bills.Values.Select(bill => bill.Supply.ToString()));

        var known = bills.Concat(beforePage).ToDictionary();
        foreach (var bill in bills.Values)
        {
            findings.Note(
                Check,
                $"bill/{bill.Number}",
                FindNumberProblem(bill),
                FindSequenceProblem(bill, sequence, known),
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

        var chosen = (await LoadChanges(work)).LastOrDefault();
        var target = chosen is null ? null : new CounterTarget(chosen.Year, chosen.Next);
        if (counter?.Series != chosen?.Series || counter?.Target != target)
        {
            findings.Note(Check, $"counter/{BillCounter.Key}", "its series or its next number is not the one chosen");
        }
    }

    private static async Task<List<NumberingChanged>> LoadChanges(UnitOfWork work)
    {
        var events = await work.Session.Events.FetchStreamAsync($"{BillCounter.StreamPrefix}/{BillCounter.Key}");
        return [.. events.Select(stored => stored.Data).OfType<NumberingChanged>()];
    }

    private static string? FindNumberProblem(Bill bill)
    {
        var numberFits = Bill.IdOf(bill.Number ?? "") == bill.Id;
        var yearFits = bill.Id.StartsWith($"{bill.Issued.Year}-", StringComparison.Ordinal);
        return numberFits && yearFits ? null : $"its number or its year is not that of its place, {bill.Id}";
    }

    private static string? FindSequenceProblem(Bill bill, NumberSequence sequence, Dictionary<string, Bill> known)
    {
        if (sequence.FindPreviousId(bill.Id) is not { } previousId)
        {
            return null;
        }

        if (!known.TryGetValue(previousId, out var previous))
        {
            return "the number before it is missing";
        }

        return previous.Issued > bill.Issued ? $"it is dated before {previous.Number}" : null;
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
