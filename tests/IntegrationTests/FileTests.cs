using System.Text;
using Billing.Inputs;

namespace Billing.IntegrationTests;

public sealed class FileTests(SharedSystem shared) : StackTest(shared)
{
    [Fact]
    public async Task Bad_rows_are_reported_with_line_and_cause_the_good_ones_go_on_and_the_original_is_kept()
    {
        var (good, unreadable, unknownOffer) = (NewSupply(), NewSupply(), NewSupply());
        var file = MadeUp.Supplies(
            MadeUp.Supply(unreadable, kw: "three"),
            MadeUp.Supply(good),
            MadeUp.Supply(unknownOffer, "no-such-offer")
        );
        file = file with
        {
            Content = Encoding.Latin1.GetBytes(Encoding.UTF8.GetString(file.Content).ReplaceLineEndings("\r\n")),
        };

        var id = (await Client.Upload(file)).OrThrow().Items("files")[0].Text("id");

        var record = await Api.Get($"files/{id}");
        Assert.Equal(("partly-imported", 1), (record.Text("status"), record.Number("rows")));
        Assert.Collection(
            record.Items("problems"),
            problem => AssertProblem(problem, 2, "three"),
            problem => AssertProblem(problem, 4, "no-such-offer")
        );
        Assert.Equal("Forlì", (await Api.Get($"supplies/{good}")).Field("customer").Text("city"));
        Assert.Equal(HttpStatusCode.NotFound, (await Client.Get($"supplies/{unreadable}")).Status);
        Assert.Equal(file.Content, await Client.Http.GetByteArrayAsync($"files/{id}/original", Cancel));
    }

    [Fact]
    public async Task The_same_file_twice_changes_nothing_unless_it_is_sent_with_again()
    {
        var (older, newer) = (MadeUp.MonthlyPun(January, 0.11m), MadeUp.MonthlyPun(January, 0.12m));
        var id = (await Import(older)).Text("id");
        await Import(newer);

        var repeat = await Import(older with { Name = "renamed.csv" });
        Assert.Equal((id, true, 0.12m), (repeat.Text("id"), repeat.Flag("repeated"), await PunInForce()));

        var again = (await Client.Upload(older, "&again=true")).OrThrow().Items("files")[0];
        Assert.Equal((false, 0.11m), (again.Flag("repeated"), await PunInForce()));

        async Task<decimal> PunInForce() =>
            (await Api.ListAll("prices").SingleAsync(month => month.Text("month") == January.Iso(), Cancel))
                .Field("means")
                .Field("value")
                .Number("f0");
    }

    [Fact]
    public async Task A_form_may_carry_several_files_and_readings_may_come_before_their_supply()
    {
        var id = NewSupply();
        TestFile[] files = [MadeUp.FirstMonth(100, id), MadeUp.Supplies(MadeUp.Supply(id))];
        using var form = new MultipartFormDataContent();
        Array.ForEach(files, file => form.Add(new ByteArrayContent(file.Content), "files", file.Name));

        var records = (await Client.Send("POST", "files", form)).OrThrow().Items("files");

        Assert.Equal(
            files.Select(file => (file.Name, "imported")),
            records.Select(record => (record.Text("name"), record.Text("status")))
        );
        Assert.Contains("no supply yet", Assert.Single(records[0].Texts("notes")));
        Assert.Equal(MadeUp.TotalOf100Kwh, Assert.Single(await RunOn(2, 10, id)).Number("total"));
    }

    [Fact]
    public async Task A_nested_zip_is_taken_whole_even_if_an_offer_lies_after_its_supplies()
    {
        var (id, offer) = (NewSupply(), $"made-up-{January.Year}");
        var inner = MadeUp.Zip(
            "inner.zip",
            MadeUp.FirstMonth(100, id),
            MadeUp.Offer(offer, "bands: single, price: 0.10")
        );

        await Import(MadeUp.Zip("outer.zip", MadeUp.Supplies(MadeUp.Supply(id, offer)), inner));

        var bill = Assert.Single(await RunOn(2, 10, id));
        Assert.Equal((offer, MadeUp.TotalOf100Kwh), (bill.Field("offer").Text("id"), bill.Number("total")));
    }

    [Fact]
    public async Task Unknown_truncated_and_garbled_files_are_kept_and_refused_and_stop_nothing()
    {
        var id = await Start(null);
        var (flow, noise) = (MadeUp.FirstMonth(100, id), new byte[5000]);
        var zip = MadeUp.Zip("cut.zip", flow);
        new Random(1).NextBytes(noise);
        TestFile[] bad =
        [
            new("empty.csv", ""),
            new("letter.txt", "Gentile cliente,\n"),
            new("noise\0.bin", noise),
            new("broken.yaml", "id: x\nenergy: [\0"),
            flow with
            {
                Content = flow.Content[..250],
            },
            zip with
            {
                Content = zip.Content[..^30],
            },
        ];

        await Assert.AllAsync(bad, async file =>
        {
            var answer = await Client.Upload(file);
            Assert.Equal(HttpStatusCode.UnprocessableEntity, answer.Status);
            Assert.Contains(Path.GetExtension(file.Name), answer.Cause);
            Assert.Equal(
                file.Content,
                await Client.Http.GetByteArrayAsync($"files/{answer.Body.Items("files")[0]["id"]}/original", Cancel)
            );
        });
        using var brokenForm = new StringContent(
            "--x\r\nno part",
            System.Net.Http.Headers.MediaTypeHeaderValue.Parse("multipart/form-data; boundary=x")
        );
        Assert.Equal(HttpStatusCode.BadRequest, (await Client.Send("POST", "files", brokenForm)).Status);

        await Import(flow);
        Assert.Equal(MadeUp.TotalOf100Kwh, Assert.Single(await RunOn(2, 10, id)).Number("total"));
    }

    [Fact]
    public async Task An_upload_past_the_limit_is_a_413_before_its_body_is_asked_for()
    {
        using var content = new NeverSent { Headers = { ContentLength = Limits.UploadBytes + 1 } };

        var answer = await Client.Send("POST", "files", content);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, answer.Status);
        Assert.Contains("128 MB", answer.Cause);
    }

    [Fact]
    public async Task A_file_past_the_limit_is_a_413_and_nothing_of_its_form_is_imported()
    {
        var id = NewSupply();
        using var form = new MultipartFormDataContent
        {
            { new ByteArrayContent(MadeUp.Supplies(MadeUp.Supply(id)).Content), "files", "supplies.csv" },
            { new ByteArrayContent(new byte[Limits.FileBytes + 1]), "files", "large.csv" },
        };

        var answer = await Client.Send("POST", "files", form);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, answer.Status);
        Assert.Contains("32 MB", answer.Cause);
        Assert.Equal(HttpStatusCode.NotFound, (await Client.Get($"supplies/{id}")).Status);
    }

    [Fact]
    public async Task A_flow_for_another_VAT_number_is_refused_whole()
    {
        var pod = Shared.NewPod();

        var answer = await Client.Upload(
            MadeUp.Flow(
                "PNO",
                new LocalDate(2026, 2, 5),
                [MadeUp.Reading(pod, new LocalDate(2026, 1, 31), 100)],
                vat: "01234567897"
            )
        );

        Assert.Equal(HttpStatusCode.UnprocessableEntity, answer.Status);
        Assert.Contains("12345678903", answer.Cause);
        Assert.Equal(HttpStatusCode.NotFound, (await Client.Get($"readings/{pod}")).Status);
    }

    [Fact]
    public async Task A_technical_flow_and_the_RCU_change_the_terms_and_the_next_bill_says_why()
    {
        var (stronger, movedOut) = (await Start(100), await Start(100));
        await RunOn(2, 10, stronger);

        await Import(
            MadeUp.Flow(
                "SNF",
                Day(2, 20),
                [
                    $"<Pod>{stronger.Pod}</Pod><DataInizio>{Day(1, 1):dd/MM/yyyy}</DataInizio><DatiPdp><PotImp>6,000</PotImp></DatiPdp>",
                ]
            )
        );
        await Import(
            MadeUp.Table($"RCU_{January.Iso()}.csv", "COD_POD;POTCONTRIMP;RESIDENZA", [$"{movedOut.Pod};3;NO"])
        );
        var (first, second) = (Assert.Single(await RunOn(3, 10, stronger)), (await BillsOf(movedOut))[^1]);

        // 3 kW more cost 6.06 and the non-resident's quota 8.00. Each also loses the exemption from 2.00 of excise.
        Assert.Equal((8.06m, 10.00m), (first.Number("recalculations"), second.Number("recalculations")));
        Assert.Contains("kw changed from 3 to 6", first.Reasons());
        Assert.Contains("use changed from resident to non-resident", second.Reasons());
    }

    private static void AssertProblem(JsonNode problem, int line, string cause)
    {
        Assert.Equal(line, problem.Number("line"));
        Assert.Contains(cause, problem.Text("cause"));
    }

    private sealed class NeverSent : MultipartContent
    {
        protected override Task SerializeToStreamAsync(
            Stream stream,
            TransportContext? context,
            CancellationToken cancellationToken
        ) => throw new InvalidOperationException("The gateway asked for the body.");
    }
}
