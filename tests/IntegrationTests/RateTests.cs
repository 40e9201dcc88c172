namespace Billing.IntegrationTests;

public sealed class RateTests(SharedSystem shared) : StackTest(shared)
{
    [Fact]
    public async Task New_rates_show_their_changes_and_their_impact_and_change_nothing_until_confirmed()
    {
        var id = await Start(100);
        await RunOn(2, 10, id);

        var proposal = await Propose(asos: 0.04m);

        var change = Assert.Single((await Api.Get(proposal)).Items("changes"));
        Assert.Equal(
            ("ASOS", 0.03m, 0.04m),
            (change.Text("component"), change.Number("before"), change.Number("after"))
        );
        var impact = await Api.Get($"{proposal}/impact");
        Assert.Equal(
            (true, 1, 1, 1.00m),
            (
                impact.Flag("complete"),
                impact.Number("billed_months"),
                impact.Number("billed_supplies"),
                impact.Number("difference")
            )
        );
        Assert.Equal(0, Assert.Single(await RunOn(3, 10, id)).Number("recalculations"));

        await Post($"{proposal}/confirm", new { });
        await Post($"{proposal}/confirm", new { });

        var bill = Assert.Single(await RunOn(4, 10, id));
        Assert.Equal(1.00m, bill.Number("recalculations"));
        Assert.Equal(["ASOS (energy) changed from 0.03 to 0.04"], bill.Reasons());
    }

    [Fact]
    public async Task A_value_far_from_the_last_one_needs_accept_far()
    {
        var proposal = await Propose(asos: 3);

        var refusal = await Client.Send("POST", $"{proposal}/confirm");
        Assert.Equal(HttpStatusCode.UnprocessableEntity, refusal.Status);
        Assert.Contains("accept_far", refusal.Cause);
        Assert.Equal("pending", (await Api.Get(proposal)).Text("status"));

        Assert.Equal("confirmed", (await Post($"{proposal}/confirm", new { AcceptFar = true })).Text("status"));
    }

    [Fact]
    public async Task An_hourly_offer_weighs_the_made_up_prices_by_the_curve_or_else_by_the_PRA()
    {
        var days = DayRange.Of(January);
        var (metered, profiled) = (
            await Start(null, MadeUp.Hourly, "hourly"),
            await Start(100, MadeUp.Hourly, "hourly")
        );

        // Every band has a dear hour, and the profile puts all the energy there. The curve has 1 kWh in a dear hour and
        // 3 in a cheap one.
        await Import(MadeUp.ByHour("Data,Ora,PUN", days, hour => hour is 4 or 11 or 21 ? 200 : 40));
        await Import(MadeUp.ByHour("date,hour,pra", days, hour => hour is 4 or 11 or 21 ? 1 : 0));
        var quarters = string.Join(
            ' ',
            Enumerable
                .Range(1, 96)
                .Select(quarter => $"E{quarter}=\"{quarter switch { 13 => 1, 17 => 3, _ => 0 }}\"")
        );
        await Import(
            MadeUp.Flow(
                "PDO",
                Day(2, 5),
                [
                    $"<Pod>{metered.Pod}</Pod><MeseAnno>01/{January.Year}</MeseAnno><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><TipoDato>E</TipoDato>"
                        + string.Concat(days.EachDay().Select(day => $"<Ea Dst=\"0\" {quarters}>{day.Day}</Ea>"))
                        + "</Misura>",
                ]
            )
        );

        Assert.Equal((124, 0.08m, 9.92m), EnergyOf(await RunOn(2, 10, metered)));
        Assert.Equal((100, 0.20m, 20.00m), EnergyOf(await BillsOf(profiled)));
    }

    private static (decimal Kwh, decimal Price, decimal Amount) EnergyOf(List<JsonNode> bills)
    {
        var line = Assert.Single(Assert.Single(bills).Items("lines"), line => line.Text("component") == "ENERGY");
        return (line.Number("quantity"), line.Number("unit_price"), line.Number("amount"));
    }

    /// <returns>The path of the proposal, which is for January.</returns>
    private async Task<string> Propose(decimal asos) =>
        $"rates/proposals/{(await Import(MadeUp.Rates(DayRange.Of(January), ("ASOS,domestic,energy", asos), ("ARIM,domestic,energy", 0.002m))))["id"]}";
}
