using System.Text;
using Billing.Cli.Api;
using Billing.Cli.Replaying;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// Bills made-up supplies on the real system, and times it until every bill has its PDF and e-invoice stored.
/// </summary>
internal static class DocumentBench
{
    private const int BillsPerPage = 200;
    private const string Header =
        "pod,customer,tax_code,vat_number,address,postcode,city,province,email,"
        + "offer,start,use,kw,treatment,annual_kwh,payment,iban,delivery,option,canone,bonus,note";

    private static readonly LocalDate Today = new(2026, 2, 10);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    public static async Task Run(int supplies, IDictionary<string, double> results, CancellationToken stop)
    {
        var settings = new Dictionary<string, string>
        {
            ["Documents:Automatic"] = "true",
            ["Supplier:DetailUrl"] = "https://example.com/bollette/{number}",
        };
        await using var stack = await ScratchStack.Start(Today, settings, port: null, report: _ => { }, stop);
        var api = stack.Api;
        await UploadSupplies(api, supplies);

        results["bills_estimated_and_issued_per_second"] = await PerSecond(() => BenchPortfolio.BillAll(api, supplies));
        results["bills_as_pdf_and_xml_per_second"] = await PerSecond(() => UntilDocumentsAreMade(api, stop));
        Timing.RequireAllBills(supplies, await api.ListAll("e-invoices").CountAsync(stop));
        results["bills_as_json_per_second"] = await PerSecond(ListBills);

        async Task ListBills() =>
            Timing.RequireAllBills(supplies, await api.ListAll("bills?lines=true", BillsPerPage).CountAsync(stop));

        async Task<double> PerSecond(Func<Task> work) => Math.Round(supplies / await Timing.Seconds(work));
    }

    private static async Task UploadSupplies(ApiClient api, int supplies)
    {
        var rows = Enumerable.Range(1, supplies).Select(FormatRow).Prepend(Header);
        var csv = Encoding.UTF8.GetBytes(string.Join('\n', rows) + "\n");
        (await api.Upload("supplies.csv", () => new MemoryStream(csv))).OrThrow();
        await api.Settle();
    }

    private static string FormatRow(int number) =>
        $"IT999E{number:D8},Cliente {number},TSTAAB50A01H501E,,Via Prova {number},47121,Forlì,FC,,"
        + $"enostra-pertinenze,2026-01-01,resident,3,bands,{1000 + number},transfer,,paper,variable,no,,";

    private static async Task UntilDocumentsAreMade(ApiClient api, CancellationToken stop)
    {
        while ((await api.Get("documents?next=make&limit=1")).GetItems("items").Count > 0)
        {
            await Task.Delay(PollInterval, stop);
        }
    }
}
