using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.Upgrading;

/// <summary>Stores <see cref="EarlierMoney"/>, a debit file or a page of payments at a time.</summary>
internal static class MoneyUpgradeCommands
{
    private const int PaymentsPerPage = 1000;

    public static async Task KeepMovements(UnitOfWork work)
    {
        foreach (
            var fileId in await work.Session.ListTexts(
                $"select id from {work.Session.TableOf<DebitFile>()} order by id"
            )
        )
        {
            await CarryOverDebits(work, (await work.Session.LoadMany<DebitFile>([fileId]))[0]);
        }

        var page = await LoadBanksPayments(work, after: "");
        while (page.Count > 0)
        {
            await CarryOver(work, page.ConvertAll(payment => (payment, (DebitAttempt?)null)));
            page = await LoadBanksPayments(work, page[^1].Id);
        }
    }

    private static async Task CarryOverDebits(UnitOfWork work, DebitFile file)
    {
        var debts = await work.Load<Debt>(file.Debits.Select(Debt.IdIn).OfType<string>());
        var payments = await work.Load<PaymentRecord>(file.Debits.Select(PaymentRecord.IdForDebit));
        List<(PaymentRecord Payment, DebitAttempt? Debit)> collections = [];
        List<FileReturn> returns = [];
        foreach (var debt in debts.Values)
        {
            var stored = debt.Attempts.Single(attempt => file.Debits.Contains(attempt.EndToEndId));
            var payment = payments.GetValueOrDefault(PaymentRecord.IdForDebit(stored.EndToEndId));
            var attempt = EarlierMoney.AddAnswers(stored, payment) with { File = file.Id };
            work.Append(debt.Apply(attempt), [attempt]);
            if (payment is not null)
            {
                collections.Add((payment with { Debit = attempt.EndToEndId, NamedDebt = debt.Id }, attempt));
            }

            if (attempt.FindReturn() is { } returned)
            {
                returns.Add(returned);
            }
        }

        work.Store(file with { Returns = returns });
        await CarryOver(work, collections);
    }

    /// <summary>It writes at once, so that the next page sees it and the memory stays small.</summary>
    private static async Task CarryOver(UnitOfWork work, List<(PaymentRecord Payment, DebitAttempt? Debit)> payments)
    {
        foreach (var (payment, _) in payments)
        {
            work.Store(payment with { Movement = payment.Id });
        }

        await MoneyStore.SaveMovements(
            work,
            payments.Select(each => EarlierMoney.ToMovement(each.Payment, each.Debit))
        );
        var write = work.TakeChanges();
        await write();
    }

    private static Task<List<PaymentRecord>> LoadBanksPayments(UnitOfWork work, string after) =>
        work.Session.LoadWhere<PaymentRecord>(
            $"id > ($1::text[])[1] and data ->> 'source' is not null and data ->> 'movement' is null"
                + $" order by id limit {PaymentsPerPage}",
            [after]
        );
}
