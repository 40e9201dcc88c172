using Billing.Cli.Api;
using Billing.Cli.Simulation.MadeUp;

namespace Billing.Cli.Simulation.Demos;

/// <summary>The demo's back office, which has kept up with all but the last few weeks.</summary>
internal sealed class DemoBackOffice(IReadOnlyList<DemoSupply> characters, ApiClient api, DemoUploader courier)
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
        var orders = characters
            .Select(each => each.Order)
            .Append(ScriptedSupplies.MistypedOrder)
            .Where(order => order.Start.ToYearMonth() == month)
            .ToList();
        return courier.Deliver(
            SupplyFiles.Write(courier.Folder, $"supplies-{month.Iso()}", orders),
            orders.Count(order => order == ScriptedSupplies.MistypedOrder)
        );
    }

    /// <summary>The month's ends, and what the customers and the SII have said of the plans.</summary>
    public async Task EnterChanges(YearMonth month)
    {
        foreach (var each in characters)
        {
            (bool Happens, string Action, object Body)[] changes =
            [
                (each.End?.ToYearMonth() == month, "end", new { LastDay = each.End }),
                (each.HasIncident(Incident.SiiDiffers, month), "sii-data", new { each.Meter.AnnualKwh }),
                (each.HasIncident(Incident.AsksPayout, month), "plan/choices", new { Choice = "payout" }),
                (each.HasIncident(Incident.TierAccepted, month), "plan/choices", new { Choice = "accept-proposal" }),
            ];
            foreach (var change in changes.Where(change => change.Happens))
            {
                (await api.Post($"supplies/{each.Id}/{change.Action}", change.Body)).OrThrow();
            }
        }
    }

    public async Task PayRefunds()
    {
        foreach (var refund in await api.ListAll("refunds?paid=false").ToListAsync())
        {
            (
                await api.Post($"refunds/{refund["id"]}/paid", new { Reference = $"made-up transfer {refund["id"]}" })
            ).OrThrow();
        }
    }

    /// <summary>
    /// The days before a suspension count from the sending of the formal notice, and a print batch records that without
    /// sending anything.
    /// </summary>
    public async Task PrintFormalNotices()
    {
        foreach (var debt in await api.ListAll("debts?stage=formal-notice").ToListAsync())
        {
            foreach (
                var letter in await api.ListAll($"documents?supply={debt["supply"]}&next=make")
                    .Where(document => document["kind"]!.ToString() == "formal-notice")
                    .ToListAsync()
            )
            {
                await api.Download($"documents/{letter["id"]}/pdf", courier.Folder);
            }
        }

        if (await api.ListAll("documents?next=print").AnyAsync())
        {
            (await api.Post("print-batches", new { })).OrThrow();
        }
    }

    public async Task MakeDebits() => (await api.Post("debits", new { })).OrThrow();

    public Task ProposeRates() => courier.Deliver("made-up-rates-2027-q1.csv", MadeUpRates);
}
