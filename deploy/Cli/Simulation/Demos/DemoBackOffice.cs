using Billing.Cli.Api;
using Billing.Cli.Simulation.MadeUp;

namespace Billing.Cli.Simulation.Demos;

/// <summary>The demo's back office, which has kept up with all but the last few weeks.</summary>
internal sealed class DemoBackOffice(IReadOnlyList<DemoSupply> supplies, ApiClient api, DemoUploader uploader)
{
    /// <summary>They are for days that the demo never reaches, so confirming them changes no bill.</summary>
    private const string MadeUpRates = """
        component,class,quota,from,to,value,confidence
        ASOS,domestic,energy,2027-01-01,2027-03-31,0.03,made-up
        ARIM,domestic,energy,2027-01-01,2027-03-31,0.002,made-up
        SIGMA1,domestic,fixed,2027-01-01,2027-03-31,24,made-up
        SIGMA2,domestic,power,2027-01-01,2027-03-31,24,made-up

        """;

    public Task EnterContracts(YearMonth month)
    {
        var allOrders = supplies.Select(supply => supply.Order).Append(ScriptedSupplies.MistypedOrder);
        var orders = allOrders.Where(order => order.Start.ToYearMonth() == month).ToList();
        var files = SupplyFiles.Write(uploader.Folder, $"supplies-{month.Iso()}", orders);
        return uploader.Upload(files, badRows: orders.Count(order => order == ScriptedSupplies.MistypedOrder));
    }

    /// <summary>The month's ends, and what the customers and the SII have said of the plans.</summary>
    public async Task EnterChanges(YearMonth month)
    {
        foreach (var supply in supplies)
        {
            if (supply.End?.ToYearMonth() == month)
            {
                await Post(supply, "end", new { LastDay = supply.End });
            }

            if (supply.HasIncident(Incident.SiiDiffers, month))
            {
                await Post(supply, "sii-data", new { supply.Meter.AnnualKwh });
            }

            if (supply.HasIncident(Incident.AsksPayout, month))
            {
                await Post(supply, "plan/choices", new { Choice = "payout" });
            }

            if (supply.HasIncident(Incident.TierAccepted, month))
            {
                await Post(supply, "plan/choices", new { Choice = "accept-proposal" });
            }
        }

        async Task Post(DemoSupply supply, string action, object body) =>
            (await api.Post($"supplies/{supply.Id}/{action}", body)).OrThrow();
    }

    public async Task PayRefunds()
    {
        foreach (var refund in await api.ListAll("refunds?paid=false").ToListAsync())
        {
            var payment = new { Reference = $"made-up transfer {refund["id"]}" };
            (await api.Post($"refunds/{refund["id"]}/paid", payment)).OrThrow();
        }
    }

    /// <summary>
    /// The days before a suspension count from the receipt of the formal notice. A print batch records its sending
    /// without sending anything, and the made-up post delivers on the same day.
    /// </summary>
    public async Task DeliverFormalNotices(LocalDate today)
    {
        List<string> notices = [];
        foreach (var debt in await api.ListAll("debts?stage=formal-notice").ToListAsync())
        {
            // A letter is made when it is first downloaded.
            var unmade = await api.ListAll($"documents?supply={debt["supply"]}&next=make").ToListAsync();
            foreach (var letter in unmade.Where(document => document.GetText("kind") == "formal-notice"))
            {
                await api.Download($"documents/{letter["id"]}/pdf", uploader.Folder);
                notices.Add($"{letter["id"]}");
            }
        }

        if (await api.ListAll("documents?next=print").AnyAsync())
        {
            (await api.Post("print-batches", new { })).OrThrow();
        }

        foreach (var id in notices)
        {
            (await api.Post($"documents/{id}/receipt", new { On = today })).OrThrow();
        }
    }

    public async Task MakeDebits() => (await api.Post("debits", new { })).OrThrow();

    public Task ProposeRates() => uploader.UploadText("made-up-rates-2027-q1.csv", MadeUpRates);
}
