using System.Text.Json.Nodes;
using Billing.Cli.Api;

namespace Billing.Cli.Replaying;

/// <summary>The replay's customers, who pay every bill on its due date unless an event says otherwise.</summary>
internal sealed class PayingCustomers(ApiClient api)
{
    private readonly HashSet<string> _unpaid = [];

    public async Task PayUpTo(LocalDate day)
    {
        var due = await api.ListAll($"debts?due_by={day.Iso()}")
            .Where(debt => !_unpaid.Contains(debt["bill"]!.ToString()))
            .ToListAsync();
        foreach (var debts in due.Chunk(2000))
        {
            var payments = debts.Select(debt => new
            {
                Reference = $"replay {debt["bill"]} {debt["receipts"]!.AsArray().Count}",
                Bill = debt["bill"],
                Amount = debt["open"],
                On = debt["due_date"],
            });
            if (
                (await api.Post("payments", new { payments })).OrThrow()["results"]!
                    .AsArray()
                    .FirstOrDefault(result => result!["payment"] is null) is
                { } refused
            )
            {
                throw new CommandException(
                    $"the payment {refused["reference"]} was refused: {string.Join("; ", refused["causes"]!.AsArray())}"
                );
            }
        }
    }

    /// <returns>Why it is refused, or null.</returns>
    public async Task<string?> LeaveUnpaid(Pod pod)
    {
        if (
            await api.ListAll($"bills?pod={pod}").LastOrDefaultAsync(bill => bill["kind"]!.ToString() != "credit-note")
                is not { } bill
            || (decimal)bill["due"]! == 0
        )
        {
            return $"the latest bill of {pod}, if it has one, asks for nothing";
        }

        var number = bill["number"]!.ToString();
        if (_unpaid.Add(number))
        {
            foreach (var payment in (await api.Get($"debts/{number}"))["receipts"]!.AsArray().Select(IdOf).Distinct())
            {
                (
                    await api.Post($"payments/{payment}/reversal", new { Reason = "unpaid, by the replay's events" })
                ).OrThrow();
            }

            (await api.Post($"debts/{number}/by-debit", new { ByDebit = false })).OrThrow();
        }

        return null;

        static string IdOf(JsonNode? receipt) => receipt!["payment"]!.ToString();
    }
}
