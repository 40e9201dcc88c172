using System.Diagnostics;
using System.Text;
using Billing.Cli.Replaying;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// Bills made-up supplies on the real system, and times it until every bill has its PDF and e-invoice stored.
/// </summary>
internal static class DocumentBench
{
    public static async Task Run(int supplies, IDictionary<string, double> results, CancellationToken stop)
    {
        var settings = new Dictionary<string, string>
        {
            ["Documents:Automatic"] = "true",
            ["Supplier:DetailUrl"] = "https://example.com/bollette/{number}",
        };
        await using var stack = await ScratchStack.Start(new LocalDate(2026, 2, 10), settings, null, _ => { }, stop);
        var api = stack.Api;
        var rows = Enumerable
            .Range(1, supplies)
            .Select(n =>
                $"IT999E{n:D8},Cliente {n},TSTAAB50A01H501E,,Via Prova {n},47121,Forlì,FC,,enostra-pertinenze,2026-01-01,resident,3,bands,{1000 + n},transfer,,paper,variable,no,,"
            )
            .Prepend(
                "pod,customer,tax_code,vat_number,address,postcode,city,province,email,offer,start,use,kw,treatment,annual_kwh,payment,iban,delivery,option,canone,bonus,note"
            );
        (
            await api.Upload("supplies.csv", () =>
                new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', rows) + "\n"))
            )
        ).OrThrow();
        await api.Settle();

        results["bills_estimated_and_issued_per_second"] = await PerSecond(supplies, async () =>
            (int)(await api.RunBilling("all"))["issued"]!
        );
        var made = await PerSecond(supplies, async () =>
        {
            while ((await api.Get("documents?next=make&limit=1"))["items"]!.AsArray().Count > 0)
            {
                await Task.Delay(200, stop);
            }

            return supplies;
        });
        Timing.Require(supplies, await api.ListAll("e-invoices").CountAsync(stop));
        results["bills_as_pdf_and_xml_per_second"] = made;
        results["bills_as_json_per_second"] = await PerSecond(supplies, async () =>
            await api.ListAll("bills?lines=true", 200).CountAsync(stop)
        );
    }

    private static async Task<double> PerSecond(int supplies, Func<Task<int>> work)
    {
        var start = Stopwatch.GetTimestamp();
        Timing.Require(supplies, await work());
        return Math.Round(supplies / Stopwatch.GetElapsedTime(start).TotalSeconds);
    }
}
