using System.Text.Json.Nodes;
using Billing.Cli.Api;

namespace Billing.Cli.Replaying;

/// <summary>Writes every bill of a system as a line of JSON, and adds them up.</summary>
internal sealed class BillExport(ApiClient api, TextWriter lines)
{
    /// <summary>Fewer than usual, since each has its lines.</summary>
    private const int BillsWithLinesPerPage = 200;

    private static readonly string[] BillFormats = ["pdf", "xml"];

    private int _count;
    private decimal _kwh;
    private decimal _total;
    private decimal _due;

    public string Summary =>
        FormattableString.Invariant($"{_count} bills for {_kwh:N3} kWh: total {_total:N2} EUR, due {_due:N2} EUR");

    /// <summary>Leaves out each bill's lines.</summary>
    public async Task WriteBills()
    {
        await foreach (var bill in api.ListAll("bills?lines=false"))
        {
            await Write(bill);
        }
    }

    /// <param name="folder">Gets the bills' files, the letters and the debit files.</param>
    public async Task WriteBillsAndDocuments(string folder)
    {
        await foreach (var bill in api.ListAll("bills?lines=true", BillsWithLinesPerPage))
        {
            foreach (var format in BillFormats)
            {
                var name = await api.Download($"bills/{bill["number"]}/{format}", Path.Combine(folder, format));
                bill[format] = $"{format}/{name}";
            }

            await Write(bill);
        }

        await foreach (var letter in api.ListAll("documents").Where(document => document.GetText("kind") != "bill"))
        {
            await api.Download($"documents/{letter["id"]}/pdf", Path.Combine(folder, "letters"));
        }

        await foreach (var debitFile in api.ListAll("debits"))
        {
            await api.Download($"debits/{debitFile["id"]}/xml", Path.Combine(folder, "debits"));
        }
    }

    private async Task Write(JsonNode bill)
    {
        await lines.WriteLineAsync(bill.ToJsonString(BillingJson.Options));
        _count++;
        _kwh += bill.GetDecimal("kwh");
        _total += bill.GetDecimal("total");
        _due += bill.GetDecimal("due");
    }
}
