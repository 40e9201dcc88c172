using Billing.Invoicing.Receivables.BankMovements;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Receivables.Payments;

/// <summary>Lists the payments together with the movements that wait, or that the office has set aside.</summary>
internal static class PaymentQueries
{
    public static async Task<Page<PaymentRecord>> ListUnmatched(IQuerySession session, PageRequest page)
    {
        var waiting = MovementStatus.Waiting.Word();
        var movements = await page.Fetch(session.Query<Movement>().Where(movement => movement.StatusKey == waiting));
        return movements.Select(PaymentActions.ToUnmatched);
    }

    /// <summary>A movement that waits again has the id of its reversed payment, and is shown in its place.</summary>
    public static async Task<Page<PaymentRecord>> ListAll(IQuerySession session, PageRequest page)
    {
        var most = page.Size() + 1;
        var ids = await session.ListTexts(
            $"""
            (select id from {session.TableOf<PaymentRecord>()} where id > $1 and data ->> 'supply_key' is not null
            order by id limit {most})
            union
            (select id from {session.TableOf<Movement>()}
            where id > $1 and (data ->> 'listed_as_payment')::boolean = true
            order by id limit {most})
            order by id limit {most}
            """,
            page.After ?? ""
        );
        var payments = await session.LoadMany<PaymentRecord>(ids);
        var movements = await session.LoadMany<Movement>(ids);

        var standing = payments.Where(payment => payment.Stands);
        var waiting = movements.Where(movement => movement.ListedAsPayment).Select(PaymentActions.ToUnmatched);
        var byId = standing
            .Concat(waiting)
            .Concat(payments)
            .DistinctBy(payment => payment.Id)
            .ToDictionary(payment => payment.Id);
        return page.Cut(ids.Where(byId.ContainsKey).Select(id => byId[id]), payment => payment.Id);
    }
}
