namespace Billing.IntegrationTests;

public sealed class RunTests(SharedSystem shared) : StackTest(shared)
{
    [Fact]
    public async Task Runs_started_together_number_their_bills_without_gaps_and_bill_nobody_twice()
    {
        var supplies = await StartMany(Platform.Storage.UnitOfWork.BatchSize + 5);
        await Import(MadeUp.FirstMonth(100, supplies));
        MoveTo(2, 10);

        await Task.WhenAll(Enumerable.Range(0, 8).Select(n => Api.RunBilling(n % 3 == 2 ? "held" : "all")));

        await AssertBilledOnce(supplies);
    }

    [Fact]
    public async Task A_preview_has_the_figures_of_the_bill_and_no_number_and_a_second_run_issues_nothing()
    {
        var id = await Start(100);
        MoveTo(2, 10);

        var preview = (await Api.Get($"supplies/{id}/preview")).Field("bill");
        Assert.Null(preview["number"]);
        Assert.Equal(MadeUp.TotalOf100Kwh, preview.Number("total"));
        Assert.Empty(await BillsOf(id));

        await Api.RunBilling("all");
        Assert.Equal(0, (await Api.RunBilling("all")).Number("issued"));
        await AssertBilledOnce([id]);
    }

    [Fact]
    public async Task A_missing_price_holds_the_bill_by_name_until_the_day_that_it_arrives()
    {
        var id = await Start(100, MadeUp.Indexed);

        Assert.Empty(await RunOn(2, 10, id));
        Assert.Equal([$"the PUN for {January.Iso()}"], (await HoldOf(id))!.Texts("waits_for"));
        Assert.Equal(
            HttpStatusCode.UnprocessableEntity,
            (await Api.Post($"holds/{id}/release", new { Reason = "hurry" })).Status
        );

        MoveTo(2, 13);
        await Import(MadeUp.MonthlyPun(January, 0.10m));

        Assert.Equal(MadeUp.TotalOf100Kwh, Assert.Single(await RunOn(2, 13, id, "held")).Number("total"));
        Assert.Null(await HoldOf(id));
    }

    [Fact]
    public async Task A_month_without_readings_is_estimated_and_the_next_bill_recalculates_it_and_says_why()
    {
        var id = await Start(null);
        var estimated = Assert.Single(await RunOn(2, 10, id));
        Assert.Equal(310, estimated.Number("estimated_kwh"));

        await Import(MadeUp.FirstMonth(100, id));
        await Import(MadeUp.Flow("PNO", Day(3, 5), [MadeUp.Reading(id.Pod, Day(3, 1).PlusDays(-1), 200)]));
        var next = Assert.Single(await RunOn(3, 10, id));

        Assert.Equal((100, 0), (next.Number("kwh"), next.Number("estimated_kwh")));
        Assert.Equal(32.47m, estimated.Number("total") - estimated.Number("vat") + next.Number("recalculations"));
        Assert.Contains("kWh changed from 310 to 100", next.Reasons());
        Assert.Equal(estimated.ToJsonString(), (await BillsOf(id))[0].ToJsonString());
    }

    [Fact]
    public async Task An_implausible_bill_waits_for_review_and_is_issued_as_it_stands_once_released()
    {
        var id = await Start(2000);
        Assert.Empty(await RunOn(2, 10, id));
        var hold = (await HoldOf(id))!;
        Assert.Contains("2000 kWh", Assert.Single(hold.Texts("review")));

        Assert.Equal(
            HttpStatusCode.UnprocessableEntity,
            (await Api.Post($"holds/{id}/release", new { Reason = "seen", Draft = "other figures" })).Status
        );
        await Post($"holds/{id}/release", new { Reason = "a new heat pump", Draft = hold.Text("draft") });

        Assert.Equal(2000, Assert.Single(await RunOn(2, 11, id, "held")).Number("kwh"));
    }

    [Fact]
    public async Task Correcting_the_reading_frees_a_bill_that_waits_for_review()
    {
        var id = await Start(2000);
        Assert.Empty(await RunOn(2, 10, id));

        await Post($"readings/{id.Pod}", Correction(1050));

        Assert.Equal(MadeUp.TotalOf100Kwh, Assert.Single(await RunOn(2, 11, id, "held")).Number("total"));
    }

    [Fact]
    public async Task A_correction_after_the_closing_bill_gets_a_bill_of_its_own()
    {
        var id = await Start(100);
        await Post($"supplies/{id}/end", new { LastDay = Day(1, 31) });
        Assert.Equal("closing", Assert.Single(await RunOn(2, 10, id)).Text("kind"));

        await Post($"readings/{id.Pod}", Correction(1090));
        var further = Assert.Single(await RunOn(3, 10, id));

        // 40 kWh more: sale 4.00, network 0.40 + 0.08, system 1.20 + 0.08.
        Assert.Equal(
            (0, 5.76m, 6.34m),
            (further.Number("kwh"), further.Number("recalculations"), further.Number("total"))
        );
        Assert.Empty(await RunOn(4, 10, id));
    }

    [Fact]
    public async Task The_lines_add_up_to_the_total_and_the_canone_and_every_source_can_be_fetched()
    {
        var id = await Start(200, MadeUp.Indexed, canone: "yes");
        await Import(MadeUp.MonthlyPun(January, 0.12345m));
        await Import(MadeUp.MonthlyPun(January.PlusMonths(1), 0.11111m));
        var first = Assert.Single(await RunOn(2, 10, id));
        await Post($"readings/{id.Pod}", Correction(1133));
        var second = Assert.Single(await RunOn(3, 10, id));
        var consumption = await Api.Get($"supplies/{id}/consumption/{January.Iso()}");

        Assert.NotEqual(0, second.Number("recalculations"));
        Assert.All([first, second], bill =>
            Assert.Equal(
                (9, bill.Number("total") + 9),
                (bill.Number("canone"), bill.Items("lines").Sum(line => line.Number("amount")))
            )
        );
        var sources = first
            .Everywhere("source")
            .Concat(second.Everywhere("source"))
            .Concat(consumption.Everywhere("sources").SelectMany(list => list.AsArray()))
            .Select(source => source!.ToString().Split('#')[0])
            .ToHashSet();
        Assert.Superset(
            new HashSet<string> { "bills", "files", "offers", "readings", "supplies" },
            sources.Select(source => source.Split('/')[0]).ToHashSet()
        );
        await Assert.AllAsync(sources, async source =>
            Assert.Equal(HttpStatusCode.OK, (await Client.Get(source)).Status)
        );
    }

    private object Correction(int f1) =>
        new
        {
            Day = Day(1, 31),
            Kind = "correction",
            Active = new
            {
                f1,
                F2 = 1025,
                F3 = 1025,
            },
            Reason = "misread",
        };
}
