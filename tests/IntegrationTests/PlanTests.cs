namespace Billing.IntegrationTests;

public sealed class PlanTests(SharedSystem shared) : StackTest(shared)
{
    private const string Rata = "made-up-rata";
    private const string Tiers = "made-up-tiers";

    [Fact]
    public async Task Invoicing_killed_in_the_middle_of_each_saga_gives_the_same_bills()
    {
        var undisturbed = await FourteenBills(killOn: []);
        var disturbed = await FourteenBills(killOn: [12, 13]);

        Assert.Equal(undisturbed, disturbed);

        // Twelve months of 35.72 against twelve instalments of 20 leave 188.64, in six parts of 31.44.
        Assert.Equal(
            [.. Enumerable.Repeat(20m, 12), 51.44m, 51.44m],
            disturbed.Where(bill => bill.Offer == Tiers).Select(bill => bill.Total)
        );
        Assert.Equal(14, disturbed.Count(bill => bill is { Offer: Rata, Kind: "periodic" }));
        Assert.Single(disturbed, bill => bill is { Offer: Rata, Kind: "credit-note" });
    }

    [Fact]
    public async Task The_deadline_for_an_answer_fires_once_after_days_without_a_run_and_a_late_answer_names_its_clause()
    {
        await PublishOffers();
        var id = NewSupply();
        await Import(MadeUp.Supplies(MadeUp.Supply(id, Rata, option: "instalment")));
        await Post($"supplies/{id}/sii-data", new { AnnualKwh = 1200 });

        Assert.Empty(await RunOn(1, 10, id));
        var waiting = await Api.ListAll("plans?attention=true")
            .SingleAsync(year => year.Text("supply") == id.ToString(), Cancel);
        Assert.Equal("awaiting-answer", waiting.Text("state"));
        Assert.Contains(Day(1, 29).Iso(), waiting.Text("next_step"));

        MoveTo(2, 6);
        Assert.StartsWith(
            "art. 7: the answer was due",
            (await Api.Post($"supplies/{id}/plan/choices", new { Choice = "keep" })).Cause
        );
        await Api.RunBilling("held");
        await Api.RunBilling("held");

        var plan = await Api.Get($"supplies/{id}/plan");
        Assert.Equal("variable", plan.Text("option"));
        Assert.Single(Assert.Single(plan.Items("years")).Items("history"), step =>
            step.Text("what").Contains("did not answer")
        );
        Assert.Null(await HoldOf(id));
    }

    [Fact]
    public async Task A_real_difference_in_the_SIIs_data_gets_one_letter_however_often_the_supply_changes()
    {
        await PublishOffers();
        var id = NewSupply();
        await Import(MadeUp.Supplies(MadeUp.Supply(id, Rata, option: "instalment")));

        await Post($"supplies/{id}/sii-data", new { AnnualKwh = 1200 });
        await Post($"supplies/{id}/sii-data", new { AnnualKwh = 1201 });

        var letter = await Api.ListAll($"documents?supply={id}").SingleAsync(Cancel);
        Assert.Equal("data-mismatch", letter.Text("kind"));
        var pdf = await Client.Http.GetByteArrayAsync($"documents/{letter.Text("id")}/pdf", Cancel);
        Assert.Equal("%PDF"u8.ToArray(), pdf[..4]);
    }

    [Fact]
    public async Task A_contract_signed_on_a_kept_quote_pays_that_quote_and_a_repeated_choice_is_refused()
    {
        await PublishOffers();
        var id = NewSupply();
        var quote = (
            await Api.Post(
                "quotes",
                new
                {
                    Offer = Rata,
                    AnnualKwh = 1200,
                    Kw = 3,
                    Use = "resident",
                }
            )
        ).OrThrow();
        var started = await Post(
            "supplies",
            new
            {
                Supplies = new[]
                {
                    MadeUp.Order(id, Rata) with
                    {
                        AnnualKwh = 1200,
                        Option = PaymentOption.Instalment,
                        Quote = quote.Text("id"),
                    },
                },
            }
        );
        Assert.Equal("started", started.Items("results")[0].Text("outcome"));

        Assert.Equal(MadeUp.TotalOf100Kwh, quote.Field("quote").Number("instalment"));
        Assert.Equal(MadeUp.TotalOf100Kwh, Assert.Single(await RunOn(1, 10, id)).Number("total"));

        await Post($"supplies/{id}/plan/choices", new { Choice = "payout" });
        Assert.Equal(
            "art. 5: the choice is payout already",
            (await Api.Post($"supplies/{id}/plan/choices", new { Choice = "payout" })).Cause
        );
    }

    [Fact]
    public async Task A_customer_who_is_heading_for_a_large_debit_is_listed()
    {
        await PublishOffers();
        var id = NewSupply();
        await Import(MadeUp.Supplies(MadeUp.Supply(id, Tiers, option: "instalment")));
        await RunOn(1, 10, id);

        var balance = (await Api.ListAll("plans/debits").SingleAsync(Ours, Cancel)).Number("balance");

        Assert.Equal(balance, (await Api.Get($"supplies/{id}/plan")).Field("forecast").Number("balance"));
        Assert.True(balance < 12 * (20 - MadeUp.TotalOf100Kwh), "It declared three times 100 kWh a month.");
        Assert.False(await Api.ListAll($"plans/debits?over={-balance}").AnyAsync(Ours, Cancel));

        bool Ours(JsonNode forecast) => forecast.Text("supply") == id.ToString();
    }

    private async Task PublishOffers()
    {
        const string Energy = "bands: single, price: 0.10";
        await Import(
            MadeUp.Offer(
                Rata,
                Energy,
                "plan: { kind: rata-fissa, choices: [reduce, payout], mismatch_answer_days: 2, clauses: { mismatch: art. 7, cushion: art. 5 } }\n"
            )
        );
        await Import(
            MadeUp.Offer(
                Tiers,
                Energy,
                "plan: { kind: conguaglio, tiers: [{ up_to_kwh: 4000, resident: 20 }], parts: 6 }\n"
            )
        );
    }

    /// <summary>
    /// One supply on each plan uses 100 kWh a month. Invoicing is killed as it stores the sagas of the bills named.
    /// </summary>
    private async Task<List<(string Offer, string Kind, decimal Total, decimal? Cushion, decimal? Next)>> FourteenBills(
        int[] killOn
    )
    {
        await PublishOffers();
        var start = Enumerable
            .Range(0, 2)
            .Select(_ => new LocalDate(Shared.NewYear(), 1, 1))
            .First(day => !CalendarSystem.Iso.IsLeapYear(day.Year));
        SupplyId[] supplies = [new(Shared.NewPod(), start), new(Shared.NewPod(), start)];
        await Import(
            MadeUp.Supplies(
                MadeUp.Supply(supplies[0], Rata, option: "instalment"),
                MadeUp.Supply(supplies[1], Tiers, option: "instalment")
            )
        );
        await Post($"supplies/{supplies[0]}/plan/choices", new { Choice = "payout" });
        await Post($"supplies/{supplies[0]}/plan/choices", new { Choice = "confirm-payout-account" });

        foreach (var bill in Enumerable.Range(1, 14))
        {
            var month = start.PlusMonths(bill - 1);
            Stack.Clock.MoveTo(month.PlusDays(9));
            await Import(
                MadeUp.Flow(
                    "PNO",
                    month,
                    supplies.Select(id => MadeUp.Reading(id.Pod, month.PlusDays(-1), 100 * (bill - 1)))
                )
            );
            if (killOn.Contains(bill))
            {
                await using var database = new Database(Stack.Running);
                await database.Stall("invoicing.mt_doc_year", () => Api.Post("runs", new { }));
                await Outage.Kill(Stack.Running, "Invoicing");
            }

            await Api.RunBilling("all");
        }

        var bills = (await Task.WhenAll(supplies.Select(BillsOf))).SelectMany(each => each).ToList();
        await AssertSetOff(supplies[0], bills);
        await Task.WhenAll(
            supplies.Select(id => Post($"supplies/{id}/end", new { LastDay = start.PlusMonths(13).PlusDays(-1) }))
        );
        return bills.ConvertAll(bill =>
            (
                bill.Field("offer").Text("id"),
                bill.Text("kind"),
                bill.Number("total"),
                (decimal?)bill["cushion"],
                (decimal?)bill["next_instalment"]
            )
        );
    }

    /// <summary>
    /// No bill was paid, so the payout goes against those under formal notice, once, and nothing is refunded.
    /// </summary>
    private async Task AssertSetOff(SupplyId id, List<JsonNode> bills)
    {
        var note = Assert.Single(bills, bill => bill.Text("kind") == "credit-note");
        var open = await Api.ListAll("debts")
            .Where(debt => debt.Text("supply") == id.ToString())
            .Select(debt => debt.Number("open"))
            .ToListAsync(Cancel);

        Assert.Equal((-note.Number("total"), await BalanceOf(id)), (note.Field("plan").Number("set_off"), open.Sum()));
        Assert.False(await Api.ListAll("refunds").AnyAsync(refund => refund.Text("supply") == id.ToString(), Cancel));
    }
}
