using System.Text.Json.Nodes;
using Billing.Cli.Api;

namespace Billing.Cli.Replaying;

/// <summary>The replay's customers, who pay every bill on its due date unless an event says otherwise.</summary>
internal sealed class PayingCustomers(ApiClient api)
{
    private const int PaymentsPerRequest = 2000;

    private readonly HashSet<string> _unpaidBills = [];

    public async Task PayUpTo(LocalDate day)
    {
        var due = await api.ListAll($"debts?due_by={day.Iso()}")
            .Where(debt => !_unpaidBills.Contains(debt.GetText("bill")))
            .ToListAsync();
        foreach (var debts in due.Chunk(PaymentsPerRequest))
        {
            await Pay(debts);
        }
    }

    /// <summary>Takes back whatever has been paid of a POD's latest bill, and never pays it again.</summary>
    public async Task<EventOutcome> LeaveUnpaid(Pod pod)
    {
        var bill = await api.ListAll($"bills?pod={pod}")
            .LastOrDefaultAsync(bill => bill.GetText("kind") != "credit-note");
        if (bill is null || bill.GetDecimal("due") == 0)
        {
            return EventOutcome.Refused($"the latest bill of {pod}, if it has one, asks for nothing");
        }

        var number = bill.GetText("number");
        if (_unpaidBills.Add(number))
        {
            await ReversePayments(number);
            (await api.Post($"debts/{number}/by-debit", new { ByDebit = false })).OrThrow();
        }

        return EventOutcome.Accepted;
    }

    private async Task Pay(JsonNode[] debts)
    {
        var payments = debts.Select(debt => new
        {
            Reference = $"replay {debt["bill"]} {debt.GetItems("receipts").Count}",
            Bill = debt["bill"],
            Amount = debt["open"],
            On = debt["due_date"],
        });
        var results = (await api.Post("payments", new { payments })).OrThrow().GetItems("results");
        if (results.Find(result => result["payment"] is null) is { } refused)
        {
            throw new CommandException(
                $"the payment {refused["reference"]} was refused: {refused.GetJoined("causes")}"
            );
        }
    }

    private async Task ReversePayments(string bill)
    {
        var debt = await api.Get($"debts/{bill}");
        var payments = debt.GetItems("receipts").Select(receipt => receipt.GetText("payment")).Distinct();
        foreach (var payment in payments)
        {
            var reversal = new { Reason = "unpaid, by the replay's events" };
            (await api.Post($"payments/{payment}/reversal", reversal)).OrThrow();
        }
    }
}
