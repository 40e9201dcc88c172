using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Receivables.DirectDebits;

internal sealed class DebitSettings
{
    /// <summary>A debit that has no answer so many days after its day is on the work list.</summary>
    [Range(1, 60)]
    public int AnswerDays { get; set; } = 7;
}

/// <summary>Finds the bills that direct debit has left waiting.</summary>
internal static class DebitQueries
{
    /// <param name="lastDay">The last day of collection whose debits should have had their answer.</param>
    public static async Task<Page<StalledDebitFile>> ListStalledFiles(
        IQuerySession session,
        LocalDate lastDay,
        PageRequest page
    )
    {
        var debts = session.TableOf<Debt>();
        var rows = await session.ListTexts(
            $"""
            select concat_ws(' ', file, count(*), bool_or(refused)::text) from (
                select split_part(data ->> 'awaited_key', '/', 2) as file, false as refused
                from {debts} where data ->> 'awaited_key' < $1
                union all
                select data ->> 'refused_in', true from {debts} where data ->> 'refused_in' is not null) as stalled
            where file > $2 group by file order by file limit $3
            """,
            lastDay.PlusDays(1).Iso(),
            page.After ?? "",
            page.Size() + 1
        );
        var stalled = rows.ConvertAll(row => row.Split(' '));
        var files = await session.LoadMany<DebitFile>(stalled.Select(row => row[0]));
        var days = files.ToDictionary(file => file.Id, file => file.Day);
        return page.Cut(
            stalled.Select(row => new StalledDebitFile(row[0], days[row[0]], bool.Parse(row[2]), Parse(row[1]))),
            file => file.Id
        );
    }

    /// <summary>The unpaid bills that making files for that day will pass over.</summary>
    /// <param name="supply">Null for all.</param>
    public static async Task<List<BillsLeftOut>> CountPassedOver(Store store, LocalDate dueBy, SupplyId? supply)
    {
        const string IsDue = "data ->> 'due_key' <= $1";
        const string IsWithBank = $"data ->> 'awaited_key' is not null and {IsDue}";
        const string IsReturned = $"(data ->> 'returned')::boolean and {IsDue}";
        const string IsDueLater = $"(data ->> 'to_debit')::boolean and not {IsDue}";

        await using var session = store.OpenReadSession();
        var lacksMandate = $"""
            data ->> 'by_debit' = 'false' and data ->> 'returned' is distinct from 'true' and {IsDue}
            and data ->> 'supply_key' = any(array(
                select id from {session.TableOf<Account>()}
                where data ->> 'mandate_key' = '{Account.MandateNeedsAttention}'))
            """;
        return
        [
            new(Mandates.NoMandate, await Count(lacksMandate)),
            new("returned, and not set to be debited again", await Count(IsReturned)),
            new("in an earlier file, which the bank has not answered", await Count(IsWithBank)),
            new($"due after {dueBy.Iso()}", await Count(IsDueLater)),
        ];

        async Task<int> Count(string condition)
        {
            var counts = await session.ListTexts(
                $"select count(*)::text from {session.TableOf<Debt>()}"
                    + $" where {condition} and {Debt.IsUnpaid} and $2 in ('', data ->> 'supply_key')",
                dueBy.Iso(),
                supply?.ToString() ?? ""
            );
            return Parse(counts[0]);
        }
    }

    private static int Parse(string count) => int.Parse(count, CultureInfo.InvariantCulture);
}
