using Billing.Cli.Simulation.MadeUp;

namespace Billing.IntegrationTests;

public sealed class HandoverTests(SharedSystem shared) : StackTest(shared)
{
    /// <summary>40 kWh more than at the end of January.</summary>
    private static readonly ShownRegisters MidFebruary = new(1070, 1035, 1035);

    [Fact]
    public async Task A_change_of_holder_is_whole_or_refused_and_its_reading_parts_the_two_holders()
    {
        var old = await Start(100);
        MoveTo(2, 20);
        var path = $"supplies/{old}/change-of-holder";
        var request = new
        {
            Start = Day(2, 15),
            Customer = "Altro Cliente di Esempio",
            TaxCode = MadeUpCodes.TaxCode(810_001),
            Reading = MidFebruary,
            ForwardingAddress = new StreetAddress("Via Nuova 1", "47122", "Forlì", "fc"),
        };

        Assert.StartsWith("tax_code", (await Api.Post(path, request with { TaxCode = "WRONG" })).Cause);
        Assert.StartsWith("reading needs", (await Api.Post(path, request with { Reading = new(F1: 1) })).Cause);
        Assert.Equal(1, (await Api.Get($"supplies/{old}")).Number("revision"));

        var done = await Post(path, request);
        Assert.Equal(
            done.Field("ended").Number("revision"),
            (await Post(path, request)).Field("ended").Number("revision")
        );
        Assert.Contains("take back entry 2", (await Api.Post(path, request with { Start = Day(2, 14) })).Cause);

        var next = SupplyId.Parse(done.Field("started").Text("id"));
        await Import(MadeUp.Flow("PNO", Day(3, 1), [MadeUp.Reading(old.Pod, Day(2, 28), 200)]));
        await Post($"supplies/{next}/end", new { LastDay = Day(2, 28) });
        var bills = await RunOn(3, 10, old);
        Assert.Equal([(140, 0), (60, 0)], bills.Select(bill => (bill.Number("kwh"), bill.Number("estimated_kwh"))));
        Assert.Equal(["Via Nuova 1", "Via Prova 2"], bills.Select(bill => bill.Field("customer").Text("address")));
    }

    [Fact]
    public async Task A_move_takes_the_customers_terms_along_and_taking_it_back_undoes_all_of_it()
    {
        var old = await StartAs(order => order with { Payment = Payment.DirectDebit, Iban = MadeUpBank.Iban });
        var pod = Shared.NewPod();
        MoveTo(2, 20);
        var request = new
        {
            LastDay = Day(2, 14),
            Reading = MidFebruary,
            pod,
            Address = "Via Nuova 1",
            Postcode = "47122",
            City = "Forlì",
            Province = "FC",
            OpeningReading = new { Total = 500 },
        };

        var done = await Post($"supplies/{old}/move", request);

        var started = done.Field("started");
        Assert.Equal(Day(2, 15).Iso(), started.Text("start"));
        Assert.Equal("direct-debit", started.Items("terms")[0].Text("payment"));
        Assert.All(["id", "iban", "mandate", "address"], field =>
            Assert.Equal(done.Field("ended").Field("customer").Text(field), started.Field("customer").Text(field))
        );
        Assert.Equal((3, 1), (await CountReadings(old.Pod), await CountReadings(pod)));

        var undone = await Post(
            $"supplies/{old}/history/{done["entry"]}/take-back",
            new { Reason = "it fell through" }
        );

        Assert.Null(undone["end"]);
        Assert.Equal("Via Prova 2", undone.Field("customer").Text("address"));
        Assert.True((await Api.Get($"supplies/{started["id"]}")).Flag("withdrawn"));
        Assert.Equal((2, 0), (await CountReadings(old.Pod), await CountReadings(pod)));
    }

    [Fact]
    public async Task A_clerk_changes_the_holder_and_takes_that_back_from_the_timeline()
    {
        var old = await Start(100);
        MoveTo(2, 20);
        using var clerk = await Visitor.As(Stack, "operator");

        await clerk.Do(
            "change-of-holder",
            old,
            ("start", Day(2, 15).Iso()),
            ("customer", "Altro Cliente di Esempio"),
            ("tax_code", MadeUpCodes.TaxCode(810_002)),
            ("reading.total", "3140")
        );
        Assert.Contains("/actions/entry-take-back?entry=2&amp;", (await clerk.Get($"/supplies/{old}")).Html);

        var form = $"/actions/entry-take-back?entry=2&id={old}";
        Assert.Matches("(?s)Cliente D'Esempio.*voided too", (await clerk.Get(form)).Text);
        await clerk.Submit(form, ("entry", "2"), ("reason", "the sale fell through"));

        Assert.Null((await Api.Get($"supplies/{old}"))["end"]);
        Assert.Contains("Taken back by entry 4", (await clerk.Get($"/supplies/{old}")).Text);
    }

    private async Task<int> CountReadings(Pod pod) =>
        (await Api.Get($"readings/{pod}")).Items("readings").Count(reading => reading.Flag("counts"));
}
