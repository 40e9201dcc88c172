using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Billing.Cli.Api;
using Billing.Cli.Simulation.MadeUp;

namespace Billing.Cli.Simulation.Demos;

/// <summary>
/// The demo's bank, whose monthly statement has the debits that it collected or returned, and the customers' transfers.
/// </summary>
internal sealed class DemoBank(IReadOnlyList<DemoSupply> characters, ApiClient api, DemoUploader courier)
{
    /// <summary>The code for insufficient funds, which leaves the mandate standing.</summary>
    private const string NoFunds = "AM04";

    private static readonly string SupplierIban = MadeUpCodes.Iban(999_999_999);

    private readonly Dictionary<string, DemoSupply> _bySupply = characters.ToDictionary(each => each.Id.ToString());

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
        var entries = await api.ListAll("debits")
            .Where(file => days.Contains(DayOf(file["day"])))
            .Select(file =>
                BankStatements.Collected(DayOf(file["day"]), (decimal)file["total"]!, file["id"]!.ToString())
            )
            .Concat(api.ListAll($"debts?due_by={today.Iso()}").Select(debt => EntryOf(debt, days)).OfType<XElement>())
            .ToListAsync();
        if (entries.Count > 0)
        {
            await courier.Deliver(
                $"made-up-statement-{today.Iso()}.xml",
                BankStatements.Of(SupplierIban, today, entries)
            );
        }
    }

    private static LocalDate DayOf(JsonNode? day) => day.Deserialize<LocalDate>(BillingJson.Options);

    /// <returns>Null if the debt is collected with its file, or stays unpaid.</returns>
    private XElement? EntryOf(JsonNode debt, DayRange days)
    {
        var (bill, month, due) = (
            debt["bill"]!.ToString(),
            DayOf(debt["issued"]).ToYearMonth(),
            DayOf(debt["due_date"])
        );
        if (
            _bySupply.GetValueOrDefault(debt["supply"]!.ToString()) is not { } payer
            || payer.HasIncident(Incident.Unpaid, month)
        )
        {
            return null;
        }

        if ((bool)debt["by_debit"]!)
        {
            return payer.HasIncident(Incident.ReturnedDebit, month) && debt["attempts"]!.AsArray() is [.., { } debit]
                ? BankStatements.Returned(
                    LocalDate.Min(DayOf(debit["day"]).PlusDays(2), days.To),
                    (decimal)debit["amount"]!,
                    debit["end_to_end_id"]!.ToString(),
                    NoFunds
                )
                : null;
        }

        var paid = days.Contains(due)
            ? due.PlusDays(-(int)payer.Meter.Dice.Between("pays", 0, 8, month.Month))
            : days.From.PlusDays(9);
        return BankStatements.Transfer(
            paid,
            (decimal)debt["open"]!,
            $"T-{bill}",
            payer.Order.Customer,
            payer.HasIncident(Incident.VagueTransfer, month) ? "pagamento luce" : $"bolletta {bill}"
        );
    }
}
