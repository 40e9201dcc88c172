using Billing.Cli.Simulation.MadeUp;
using static Billing.IntegrationTests.Support.MadeUpBank;

namespace Billing.IntegrationTests;

public sealed class PaymentTests(SharedSystem shared) : StackTest(shared)
{
    private const decimal Total = MadeUp.TotalOf100Kwh;

    [Fact]
    public async Task A_bill_goes_from_issue_through_debit_return_reminder_and_formal_notice_to_payment()
    {
        // At this made-up rate, the bill earns 0.1% a day.
        await Import(
            MadeUp.Offer(
                "made-up-strict",
                "bands: single, price: 0.10",
                "billing: { late_interest: 0.365, passes_on_return_fees: true }\n"
            )
        );
        var id = await StartAs(order =>
            order with
            {
                // A customer of their own, whom no other test's credit or waiting money shields.
                Customer = "Pagatore Tardivo",
                TaxCode = MadeUpCodes.TaxCode(7000),
                Offer = "made-up-strict",
                Payment = Payment.DirectDebit,
                Iban = Iban,
                Email = "late@example.com",
            }
        );
        var bill = Assert.Single(await RunOn(2, 10, id));
        var (number, due) = (bill.Text("number"), Day(2, 10).PlusDays(20));
        await AssertStands(Total, "none");

        MoveTo(2, 25);
        var (debit, xml) = await Debit(number);
        Assert.Contains($">{Total}<", xml);
        Assert.Empty((await Post("debits", new { })).Items("files"));
        await AssertStands(Total, "none");

        MoveTo(3, 8);
        await Import(Statement("first", Collected(Day(3, 6), Total, debit)));
        await Import(Statement("again", Collected(Day(3, 6), Total, debit)));
        await AssertStands(0, "none");

        // The same return comes through two channels, and only one of them has the fee.
        MoveTo(3, 15);
        await Import(Rejection(Day(3, 14), debit, "AM04"));
        await Import(Statement("return", Returned(Day(3, 14), Total, debit, fee: 4.50m)));
        await AssertStands(Total, "none");
        Assert.Empty((await Post("debits", new { })).Items("files"));

        await RunOn(3, 15, id, "held");
        await AssertStands(Total, "reminded");
        await RunOn(3, 29, id, "held");
        await AssertStands(Total, "reminded");
        await RunOn(3, 30, id, "held");
        await AssertStands(Total, "formal-notice");
        await Until(async () =>
            (await Api.Get($"documents?supply={id}")).Items().All(document => $"{document["next"]}" is "" or "print")
        );
        var notice = (await Api.Get($"documents?supply={id}&next=print")).Items().Single();
        await PrintDocumentsOf(id);
        await Post($"documents/{notice["id"]}/receipt", new { On = Day(3, 30) });
        await RunOn(4, 23, id, "held");
        await AssertStands(Total, "formal-notice");
        await RunOn(4, 26, id, "held");
        await AssertStands(Total, "suspension-proposed");
        Assert.Equal(
            ["Bolletta", "Sollecito"],
            Shared.Mailbox.To("late@example.com").Select(mail => mail.Message.Subject!.Split(' ')[0]).Order()
        );

        await Import(Statement("paid", Transfer(due.PlusDays(50), Total, "T1", $"saldo bolletta {number}")));
        await AssertStands(0, "suspension-proposed");
        Assert.False(
            await Api.ListAll("debts?stage=suspension-proposed").AnyAsync(debt => debt.Text("bill") == number, Cancel)
        );

        var next = Assert.Single(await RunOn(4, 27, id));
        Assert.Equal(
            [("bank-fee", 4.50m), ("late-interest", 1.79m)],
            next.Items("items").Select(item => (item.Text("kind"), item.Number("amount")))
        );
        Assert.Equal(next.Number("due"), await BalanceOf(id));

        async Task AssertStands(decimal open, string stage)
        {
            var debt = await Api.Get($"debts/{number}");
            Assert.Equal((open, open, stage), (await BalanceOf(id), debt.Number("open"), debt.Text("stage")));
        }
    }

    [Fact]
    public async Task Part_payments_add_up_what_is_paid_over_lowers_the_next_bill_and_what_names_nothing_waits_for_the_operator()
    {
        var id = await Start(100);
        var number = Assert.Single(await RunOn(2, 10, id)).Text("number");
        string[] entries =
        [
            Transfer(Day(2, 10), 20, "A", $"acconto {number.Replace('-', '/')}"),
            Transfer(Day(2, 10), 10, "B", $"luce {id.Pod}"),
            Transfer(Day(2, 10), 15.72m, "C", $"<b>luce</b> {January.Year}"),
        ];

        Assert.Contains(
            "1 movements could not be matched",
            Assert.Single((await Import(Statement("one", entries))).Texts("notes"))
        );
        await Import(Statement("two", entries));
        Assert.Equal(Total - 30, await BalanceOf(id));

        var lost = await Api.ListAll("payments?unmatched=true")
            .SingleAsync(payment => payment.Text("on") == Day(2, 10).Iso(), Cancel);
        Assert.Equal(10, (await Post($"payments/{lost["id"]}/match", new { Bill = number })).Number("surplus"));
        Assert.Equal(
            HttpStatusCode.UnprocessableEntity,
            (await Api.Post($"payments/{lost["id"]}/match", new { Bill = number })).Status
        );
        Assert.Equal(-10, await BalanceOf(id));

        var next = Assert.Single(await RunOn(3, 10, id));
        Assert.Equal((10, next.Number("total") - 10), (next.Number("credit_brought_forward"), await BalanceOf(id)));
    }

    [Fact]
    public async Task A_batch_credited_net_pays_only_the_debits_that_stand_and_a_closed_account_is_not_debited_again()
    {
        SupplyId[] ids = [await StartAs(ByDebit), await StartAs(ByDebit), await Start(100)];
        await RunOn(2, 10, ids[0]);
        var numbers = await ids.ToAsyncEnumerable()
            .Select(async (SupplyId id, CancellationToken _) => (await BillsOf(id))[0].Text("number"))
            .ToListAsync(Cancel);
        MoveTo(2, 25);
        var file = (await Post("debits", new { Format = "pain.008" })).Items("files")[^1];
        var returned = Assert.Single((await Api.Get($"debts/{numbers[1]}")).Items("attempts")).Text("end_to_end_id");
        Assert.Empty((await Api.Get($"debts/{numbers[2]}")).Items("attempts"));

        MoveTo(3, 8);
        await Import(Rejection(Day(3, 1), returned, "AC04"));
        await Import(Statement("net", BatchCollected(Day(3, 6), file.Number("total") - Total, file.Text("id"))));

        Assert.Equal([0, Total, Total], [await BalanceOf(ids[0]), await BalanceOf(ids[1]), await BalanceOf(ids[2])]);
        Assert.Contains("AC04", (await Api.Post($"debts/{numbers[1]}/by-debit", new { ByDebit = true })).Cause);
        Assert.Contains(
            "not paid by direct debit",
            (await Api.Post($"debts/{numbers[2]}/by-debit", new { ByDebit = true })).Cause
        );

        await Post($"supplies/{ids[1]}/customer", new { Iban = "DE89370400440532013000" });
        await Post($"debts/{numbers[1]}/by-debit", new { ByDebit = true });
        var (again, xml) = await Debit(numbers[1]);
        Assert.NotEqual(returned, again);
        Assert.Contains("DE89370400440532013000", xml);
    }

    [Fact]
    public async Task What_is_paid_over_after_the_closing_bill_is_refunded_and_a_reference_pays_once()
    {
        var id = await Start(100);
        await Post($"supplies/{id}/end", new { LastDay = Day(1, 31) });
        var number = Assert.Single(await RunOn(2, 10, id)).Text("number");
        var payment = new
        {
            Reference = $"till {id}",
            Bill = number,
            Amount = 50m,
            On = Day(2, 10),
        };

        var results = (
            await Post(
                "payments",
                new
                {
                    Payments = new[]
                    {
                        payment,
                        payment,
                        payment with
                        {
                            Amount = 60,
                        },
                        payment with
                        {
                            Reference = "x",
                            Bill = "2000-1",
                        },
                    },
                }
            )
        ).Items("results");

        Assert.Equal(
            ["", "", "this reference was used for another payment", "there is no bill 2000-1"],
            results.Select(result => string.Concat(result.Texts("causes")))
        );
        Assert.Equal(Total - 50, await BalanceOf(id));
        var refund = await Api.ListAll("refunds?paid=false")
            .SingleAsync(refund => refund.Text("supply") == id.ToString(), Cancel);
        await Post($"refunds/{refund["id"]}/paid", new { Reference = "transfer" });
        Assert.Equal(0, await BalanceOf(id));

        // The payment bounces after its surplus went back, so that is owed too.
        await Post($"payments/{refund["id"]}/reversal", new { Reason = "bounced" });
        var last = Assert.Single(await RunOn(3, 10, id));
        Assert.Equal((0, 50 - Total, 50), (last.Number("total"), last.Number("due"), await BalanceOf(id)));
        Assert.StartsWith("%PDF", await Client.Http.GetStringAsync($"bills/{last["number"]}/pdf", Cancel));
    }

    [Fact]
    public async Task A_file_that_is_refused_whole_goes_again_and_a_debit_collected_and_returned_in_one_statement_leaves_no_refund()
    {
        var id = await StartAs(ByDebit);
        await Post($"supplies/{id}/end", new { LastDay = Day(1, 31) });
        var bill = Assert.Single(await RunOn(2, 10, id));
        MoveTo(2, 25);
        await Import(RejectedWhole(Day(2, 25), (await Post("debits", new { })).Items("files")[^1].Text("id")));
        var (debit, _) = await Debit(bill.Text("number"));

        MoveTo(3, 8);
        await Pay(bill, Total);
        await Import(Statement("both", Collected(Day(3, 6), Total, debit), Returned(Day(3, 7), Total, debit, fee: 1)));

        Assert.EndsWith("-2", debit);
        Assert.Equal(0, await BalanceOf(id));
        Assert.False(await Api.ListAll("refunds").AnyAsync(refund => refund.Text("supply") == id.ToString(), Cancel));
        Assert.Empty(await RunOn(3, 10, id));
    }

    [Fact]
    public async Task A_return_stops_only_the_mandate_that_it_is_about_and_a_bill_issued_anew_is_debited_for_what_is_open()
    {
        var id = await StartAs(ByDebit);
        var number = Assert.Single(await RunOn(2, 10, id)).Text("number");
        MoveTo(2, 25);
        var (first, _) = await Debit(number);
        await Post($"supplies/{id}/customer", new { Iban = "DE89370400440532013000" });
        await Import(Rejection(Day(2, 25), first, "AC04"));
        await Post($"debts/{number}/by-debit", new { ByDebit = true });
        var (second, _) = await Debit(number);
        Assert.Contains(
            "with the bank",
            (await Api.Post($"bills/{number}/cancellation", new { Reason = "lettura errata" })).Cause
        );

        MoveTo(3, 8);
        await Import(Statement("collected", Collected(Day(3, 6), Total, second)));
        await Import(MadeUp.Flow("PNO", Day(3, 8), [MadeUp.Reading(id.Pod, Day(1, 31), 140)]));
        var anew = (await Post($"bills/{number}/cancellation", new { Reason = "lettura errata" })).Field("bill");
        MoveTo(3, 20);

        Assert.Contains($">{anew.Number("total") - Total}<", (await Debit(anew.Text("number"))).Xml);
    }

    private static Inputs.SupplyOrder ByDebit(Inputs.SupplyOrder order) =>
        order with
        {
            Payment = Payment.DirectDebit,
            Iban = Iban,
        };

    private async Task<(string EndToEndId, string Xml)> Debit(string number)
    {
        var files = (await Post("debits", new { })).Items("files");
        var id = (await Api.Get($"debts/{number}")).Items("attempts")[^1].Text("end_to_end_id");
        return (
            id,
            await Client.Http.GetStringAsync(
                $"debits/{files.Single(file => file.Texts("debits").Contains(id))["id"]}/xml",
                Cancel
            )
        );
    }
}
