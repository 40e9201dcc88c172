using System.Text.Json.Nodes;
using System.Xml.Linq;
using Billing.Cli.Api;
using Billing.Cli.Simulation.MadeUp;

namespace Billing.Cli.Simulation.Demos;

/// <summary>
/// The demo's bank, whose monthly statement has the debits that it collected or returned, and the customers' transfers.
/// </summary>
internal sealed class DemoBank(IReadOnlyList<DemoSupply> supplies, ApiClient api, DemoUploader uploader)
{
    /// <summary>The code for insufficient funds, which leaves the mandate standing.</summary>
    private const string NoFunds = "AM04";

    private const int DaysToReturnDebit = 2;
    private const int DaysIntoStatementForOverdue = 9;

    private static readonly string SupplierIban = MadeUpCodes.Iban(999_999_999);

    private readonly Dictionary<string, DemoSupply> _suppliesById = supplies.ToDictionary(supply =>
        supply.Id.ToString()
    );

    public static IReadOnlyDictionary<string, string> Settings { get; } =
        new Dictionary<string, string>
        {
            ["Supplier:Iban"] = SupplierIban,
            ["Bank:CreditorId"] = "IT04ZZZ0000012345678903",
            ["Bank:Cuc"] = "MADEUP00",
        };

    /// <summary>For the month that ends today.</summary>
    public async Task SendStatement(LocalDate today)
    {
        var days = new DayRange(today.PlusMonths(-1).PlusDays(1), today);
        List<XElement> entries = [];
        await foreach (var debitFile in api.ListAll("debits"))
        {
            var day = debitFile.GetDay("day");
            if (days.Contains(day))
            {
                entries.Add(BankStatements.Collected(day, debitFile.GetDecimal("total"), debitFile.GetText("id")));
            }
        }

        await foreach (var debt in api.ListAll($"debts?due_by={today.Iso()}"))
        {
            if (FindEntry(debt, days) is { } entry)
            {
                entries.Add(entry);
            }
        }

        if (entries.Count > 0)
        {
            var statement = BankStatements.Build(SupplierIban, today, entries);
            await uploader.UploadText($"made-up-statement-{today.Iso()}.xml", statement);
        }
    }

    /// <returns>Null if the debt has not gone to the bank yet.</returns>
    private static XElement? ReturnLatestDebit(JsonNode debt, DayRange days)
    {
        if (debt.GetItems("attempts") is not [.., var debit])
        {
            return null;
        }

        var returnedOn = LocalDate.Min(debit.GetDay("day").PlusDays(DaysToReturnDebit), days.To);
        return BankStatements.Returned(returnedOn, debit.GetDecimal("amount"), debit.GetText("end_to_end_id"), NoFunds);
    }

    private static XElement PayByTransfer(JsonNode debt, DemoSupply payer, YearMonth issued, DayRange days)
    {
        var bill = debt.GetText("bill");
        var due = debt.GetDay("due_date");
        var daysEarly = (int)payer.Meter.Random.Between("pays", 0, 8, issued.Month);
        var paidOn = days.Contains(due) ? due.PlusDays(-daysEarly) : days.From.PlusDays(DaysIntoStatementForOverdue);
        var text = payer.HasIncident(Incident.VagueTransfer, issued) ? "pagamento luce" : $"bolletta {bill}";
        return BankStatements.Transfer(paidOn, debt.GetDecimal("open"), $"T-{bill}", payer.Order.Customer, text);
    }

    /// <returns>Null if the debt is collected with its file, or stays unpaid.</returns>
    private XElement? FindEntry(JsonNode debt, DayRange days)
    {
        var issued = debt.GetDay("issued").ToYearMonth();
        var payer = _suppliesById.GetValueOrDefault(debt.GetText("supply"));
        if (payer is null || payer.HasIncident(Incident.Unpaid, issued))
        {
            return null;
        }

        if (!debt.GetFlag("by_debit"))
        {
            return PayByTransfer(debt, payer, issued, days);
        }

        return payer.HasIncident(Incident.ReturnedDebit, issued) ? ReturnLatestDebit(debt, days) : null;
    }
}
