namespace Billing.IntegrationTests;

public sealed class MeterQuestionTests(SharedSystem shared) : StackTest(shared)
{
    [Fact]
    public async Task A_reconstruction_is_asked_about_and_billed_as_the_office_last_answered()
    {
        var id = await Start(100);
        var block =
            $"<Pod>{id.Pod}</Pod><MeseAnno>01/{January.Year}</MeseAnno><Motivazione>5</Motivazione>"
            + "<Consumo><EaF1>300</EaF1><EaF2>0</EaF2><EaF3>0</EaF3></Consumo>";
        await Import(MadeUp.Flow("RNO", Day(2, 3), [block]));
        var question = Assert.Single(await QuestionsOn(id)).Items("reconstructions")[0];
        Assert.Equal(("fault", 100), (question.Text("cause"), await KwhOf(id)));
        Assert.Contains("has not said", (await Api.Get($"readings/{id.Pod}")).Items("unused")[0].Text("why"));

        var path = $"readings/{id.Pod}/reconstructions";
        var adds = new
        {
            Reconstruction = question.Text("id"),
            Answer = "adds",
            Reason = "the distributor's letter",
        };
        Assert.Equal(HttpStatusCode.NotFound, (await Api.Post(path, adds with { Reconstruction = "none" })).Status);
        Assert.Equal(HttpStatusCode.UnprocessableEntity, (await Api.Post(path, adds with { Reason = " " })).Status);

        await Post(path, adds);
        Assert.Equal(400, await KwhOf(id));
        Assert.Empty(await QuestionsOn(id));

        await Post(path, adds with { Answer = "replaces" });
        Assert.Equal(300, await KwhOf(id));
    }

    [Fact]
    public async Task An_impossible_self_reading_is_asked_about_until_the_office_confirms_it_or_takes_it_back()
    {
        using var clerk = await Visitor.As(Stack, "operator");
        var id = await Start(100);
        MoveTo(2, 5);
        Assert.Contains("1,050", (await clerk.Get($"/actions/self-reading?id={id.Pod}")).Text);

        var typed = await Post($"readings/{id.Pod}", new { Day = Day(2, 1), Total = 31_100 });
        await Import(MadeUp.Flow("PNO", Day(2, 4), [MadeUp.Reading(id.Pod, Day(2, 2), 40).Replace(">E<", ">A<")]));

        Assert.Equal((false, 79.2m), (typed.Flag("counts"), typed.Field("question").Number("most_kwh")));
        Assert.Contains("is below the last reading", (await clerk.GetWork("meters")).Text);
        Assert.Contains("unless you confirm it", (await clerk.Get($"/readings/{id.Pod}")).Text);
        var inFile = Assert.Single(await QuestionsOn(id)).Items("self_readings")[1].Text("id");
        await clerk.Do("take-back-reading", id.Pod, ("version", inFile), ("reason", "another meter"));

        var confirmation = $"readings/{id.Pod}/versions/{typed.Text("id")}/confirmation";
        Assert.Equal("this needs a reason", (await Api.Post(confirmation, new { Reason = " " })).Cause);
        Assert.True((await Post(confirmation, new { Reason = "a photo" })).Flag("counts"));
        Assert.Equal("a photo", (await Post(confirmation, new { Reason = "again" })).Text("confirmed"));
        Assert.Empty(await QuestionsOn(id));
        await clerk.Do("take-back-reading", id.Pod, ("version", typed.Text("id")), ("reason", "a blurred photo"));
    }

    [Fact]
    public async Task A_file_that_was_taken_back_comes_back_only_if_it_is_uploaded_as_new()
    {
        using var clerk = await Visitor.As(Stack, "operator");
        var id = await Start(100);
        var wrong = MadeUp.Flow("PNO", Day(2, 4), [MadeUp.Reading(id.Pod, Day(1, 31), 200)]);
        var file = (await Import(wrong)).Text("id");

        await clerk.Do("take-back-file", file, ("reason", "a test file"));
        Assert.Equal("a test file", (await Import(wrong)).Text("taken_back"));
        Assert.Equal(100, await KwhOf(id));
        Assert.Contains("Taken back: a test file", (await clerk.Get($"/files/{file}")).Text);

        (await Client.Upload(wrong, "&again=true")).OrThrow();
        Assert.Equal(200, await KwhOf(id));
    }

    [Fact]
    public async Task A_POD_with_no_kept_month_has_none_to_measure_again()
    {
        var id = await Start(100);

        var answer = await Api.Post($"readings/{id.Pod}/kept-months", new { Answer = "measure-again", Reason = "x" });

        Assert.Equal(HttpStatusCode.NotFound, answer.Status);
    }

    [Fact]
    public async Task A_flow_that_is_imported_again_under_another_id_doubles_nothing()
    {
        var id = await Start(100);

        (await Client.Upload(MadeUp.FirstMonth(100, id), "&again=true")).OrThrow();
        await Api.Settle();

        var readings = (await Api.Get($"readings/{id.Pod}")).Items("readings");
        Assert.Equal([true, true], readings.Select(reading => reading.Flag("counts")));
    }

    private async Task<List<JsonNode>> QuestionsOn(SupplyId id) =>
        await Api.ListAll("readings/questions").Where(item => item.Text("pod") == $"{id.Pod}").ToListAsync(Cancel);

    private async Task<decimal> KwhOf(SupplyId id)
    {
        var stretches = (await Api.Get($"supplies/{id}/consumption")).Items("months")[0].Items("stretches");
        var wh = stretches.Select(stretch => stretch.Field("wh"));
        return wh.Sum(bands => bands.Number("f1") + bands.Number("f2") + bands.Number("f3")) / 1000;
    }
}
