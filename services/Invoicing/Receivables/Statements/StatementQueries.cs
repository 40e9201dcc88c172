using System.Data.Common;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Companies;
using Marten;
using NodaTime.Text;

namespace Billing.Invoicing.Receivables.Statements;

/// <summary>Loads the statements, and has the database add up the movements of their days.</summary>
internal sealed class StatementQueries(CompanyStore companies)
{
    /// <summary>The most by which a statement's day differs from that of another file with the same movement.</summary>
    private const int MostDaysApart = 10;

    public async Task<OwnAccount> LoadOwnAccount(IQuerySession session)
    {
        var company = await companies.Load(session);
        return new OwnAccount(company[IssuerFields.Iban]);
    }

    /// <summary>It reads them all: they are small, and an account has a few hundred a year.</summary>
    public async Task<StatementAudit> LoadAudit(IQuerySession session) =>
        new(await session.Query<StoredStatement>().ToListAsync(), await LoadOwnAccount(session));

    public static async Task<List<Reconciliation>> Reconcile(
        IQuerySession session,
        IReadOnlyList<BankPeriod> periods,
        OwnAccount own
    )
    {
        if (periods.Count == 0)
        {
            return [];
        }

        var from = periods.Min(period => period.From).PlusDays(-MostDaysApart).Iso();
        var to = periods.Max(period => period.To).PlusDays(MostDaysApart).Iso();
        var sums = await LoadSums(session, from, to);
        return [.. periods.Select(period => period.Reconcile(sums, own))];
    }

    /// <summary>Money counts where a statement has it, even if the movement that was kept has another day.</summary>
    private static async Task<List<DaySums>> LoadSums(IQuerySession session, string from, string to)
    {
        var places = await LoadPlacesInStatements(session, from, to);
        var sql = $$"""
            select data #>> '{reported,booking,account}', data ->> 'booked_key',
                case when {{EntryOf("kept")}} = any($3) then {{EntryOf("kept")}} end,
                sum((data #>> '{position,allocated}')::numeric), sum((data #>> '{position,waiting}')::numeric),
                sum((data #>> '{position,set_aside}')::numeric),
                coalesce(sum(abs((data #>> '{position,waiting}')::numeric))
                    filter (where data #>> '{position,repeats}' is not null), 0)
            from {{session.TableOf<Movement>()}} as kept
            where data ->> 'booked_key' between $1 and $2
            group by 1, 2, 3
            """;
        return await session.ListRows(sql, ReadSums, from, to, places.Keys.ToArray());

        DaySums ReadSums(DbDataReader row)
        {
            var (account, day) = row.IsDBNull(2) ? ReadPlace(row) : places[row.GetString(2)];
            return new DaySums(
                account,
                day,
                row.GetDecimal(3),
                row.GetDecimal(4),
                row.GetDecimal(5),
                row.GetDecimal(6)
            );
        }
    }

    /// <summary>By the entries that no statement has shown, but for a duplicate on another day or account.</summary>
    private static async Task<Dictionary<string, Place>> LoadPlacesInStatements(
        IQuerySession session,
        string from,
        string to
    )
    {
        var movements = session.TableOf<Movement>();
        var sql = $$"""
            select shown.data #>> '{reported,booking,account}', shown.data ->> 'booked_key', {{EntryOf("kept")}}
            from {{movements}} as shown
            join {{movements}} as kept on kept.id = shown.data #>> '{position,repeats}'
            where shown.data ->> 'booked_key' between $1 and $2
                and shown.data #>> '{reported,booking,statement_day}' is not null
                and kept.data #>> '{reported,booking,statement_day}' is null
                and (kept.data ->> 'booked_key', kept.data #>> '{reported,booking,account}')
                    is distinct from (shown.data ->> 'booked_key', shown.data #>> '{reported,booking,account}')
            order by 2
            """;
        var places = await session.ListRows(sql, row => (Entry: row.GetString(2), Place: ReadPlace(row)), from, to);
        return places.DistinctBy(found => found.Entry).ToDictionary();
    }

    /// <summary>The same for all the parts of one entry. For any other movement it is its id.</summary>
    private static string EntryOf(string table) =>
        $$"""
            coalesce(({{table}}.data #>> '{reported,booking,entry_reference}') || '/'
                || ({{table}}.data #>> '{reported,booking,entry_amount}'), {{table}}.id)
            """;

    private static Place ReadPlace(DbDataReader row) =>
        new(row.IsDBNull(0) ? null : row.GetString(0), LocalDatePattern.Iso.Parse(row.GetString(1)).Value);

    private sealed record Place(string? Account, LocalDate Day);
}
