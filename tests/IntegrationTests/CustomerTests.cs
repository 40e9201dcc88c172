using Billing.Cli.Simulation.MadeUp;
using Billing.Inputs;

namespace Billing.IntegrationTests;

public sealed class CustomerTests(SharedSystem shared) : StackTest(shared)
{
    private const string RightTaxCode = "PRVTST70A01X900N";

    [Fact]
    public async Task A_wrong_tax_code_is_corrected_and_the_rejected_e_invoice_goes_again_with_the_right_one()
    {
        var id = await StartAs(order => order with { Customer = "Luigi Ditta", TaxCode = "98000021000" });
        var number = Assert.Single(await RunOn(2, 10, id)).Text("number");
        await Client.Http.GetStringAsync($"bills/{number}/xml", Cancel);
        var file = Assert.Single((await Api.Get($"e-invoices?bill={number}")).Items()).Text("id");
        var rejection = SdiReceipts.Rejected(1, file, Day(2, 10), "00324", "IdFiscaleIVA e CodiceFiscale non coerenti");
        await Import(new TestFile("scarto-00324.xml", rejection));

        var unchanged = await Api.Post($"bills/{number}/resend", new { });
        var withoutReason = await Api.Post($"supplies/{id}/customer", new { TaxCode = RightTaxCode });
        await Post($"supplies/{id}/customer", new { TaxCode = "prv tst 70a01 x900n", Reason = "another's code" });
        await Post($"bills/{number}/resend", new { });

        Assert.Contains("(00324), and nothing has changed since", unchanged.Cause);
        Assert.StartsWith("reason is needed", withoutReason.Cause);
        Assert.Contains(
            $"<CodiceFiscale>{RightTaxCode}</CodiceFiscale>",
            await Client.Http.GetStringAsync($"bills/{number}/xml", Cancel)
        );
        Assert.Single((await Api.Get("supplies?customer=prv%20tst70a01x900n")).Items());
        Assert.Equal(MadeUp.TotalOf100Kwh, (await Api.Get("statements/prvtst%2070a01x900n")).Number("balance"));
        Assert.Contains("another's code", (await Api.Get($"supplies/{id}/history")).Everywhere("reason").Select(Read));
    }

    [Fact]
    public async Task A_customer_has_all_their_supplies_and_one_balance_through_a_merge_and_its_undoing()
    {
        var home = await StartAs(order => AsCustomer(order, 1) with { Phone = "+39 06 000 0001" });
        await StartAs(order => AsCustomer(order, 1));
        var shop = await StartAs(order => AsCustomer(order, 2) with { Pec = "negozio@pec.example.com" });
        await RunOn(2, 10, home);
        var survivor = await FindCustomer("060000001");
        var duplicate = await FindCustomer("negozio@pec.example.com");

        await Post($"customers/{duplicate}/merge", new { Into = survivor, Reason = "the same person" });

        Assert.Equal(survivor, (await Api.Get($"customers/{duplicate}")).Text("id"));
        Assert.Equal(survivor, await FindCustomer("negozio@pec.example.com"));
        Assert.Equal(3, (await Api.Get($"customers/{duplicate}/supplies")).Items().Count);
        Assert.Equal(3 * MadeUp.TotalOf100Kwh, await BalanceOfCustomer(duplicate));
        using var clerk = await Visitor.As(Stack, "operator");
        Assert.Contains($"/customers/{survivor}", (await clerk.Get($"/supplies/{shop}")).Html);
        Assert.Matches("(?s)107.16.*the same person", (await clerk.Get($"/customers/{duplicate}")).Text);

        await clerk.Do("unmerge", duplicate, ("reason", "namesakes"));
        await clerk.Do("customer-notes", survivor, ("notes", "Ring first.\r\nAfter ten."));
        await Api.Settle();

        Assert.Equal("Ring first.\nAfter ten.", (await Api.Get($"customers/{survivor}")).Text("notes"));
        Assert.Equal(2 * MadeUp.TotalOf100Kwh, await BalanceOfCustomer(survivor));
        Assert.Equal(MadeUp.TotalOf100Kwh, await BalanceOfCustomer(duplicate));
        Assert.Equal(HttpStatusCode.NotFound, (await Client.Get("customers/nobody/statement")).Status);
    }

    [Fact]
    public async Task The_same_code_under_another_name_is_on_the_work_list_until_it_is_settled()
    {
        await StartAs(order => AsCustomer(order, 3));
        var id = NewSupply();
        var row = MadeUp.Supply(id).Replace("TSTAAB50A01H501E", TaxCodeOf(3).ToLowerInvariant());

        var note = Assert.Single((await Import(MadeUp.Supplies(row))).Texts("notes"));

        Assert.StartsWith("line 2: the same code belongs to the customer", note);
        using var clerk = await Visitor.As(Stack, "operator");
        Assert.Contains($"/supplies/{id}", (await clerk.GetWork("holders")).Html);

        await clerk.Do("assignment", id, ("new_customer", "true"), ("reason", "another person"));
        Assert.DoesNotContain($"/supplies/{id}", (await clerk.GetWork("holders")).Html);

        var other = await StartAs(order => AsCustomer(order, 4));
        var corrected = await Post($"supplies/{other}/customer", new { TaxCode = TaxCodeOf(3), Reason = "a slip" });
        var customer = corrected.Field("customer").Text("id");
        Assert.NotEmpty(corrected.Texts("warnings"));
        Assert.Contains($"/customers/{customer}", (await clerk.GetWork("duplicates")).Html);

        await clerk.Do("customer-codes", customer, ("tax_code", TaxCodeOf(4)), ("reason", "it was right"));
        Assert.DoesNotContain($"/customers/{customer}", (await clerk.GetWork("duplicates")).Html);
    }

    private static string Read(JsonNode text) => text.ToString();

    private static string TaxCodeOf(int number) => MadeUpCodes.TaxCode(9000 + number);

    private static SupplyOrder AsCustomer(SupplyOrder order, int number) =>
        order with
        {
            Customer = $"Cliente Distinto {number}",
            TaxCode = TaxCodeOf(number).ToLowerInvariant(),
            Province = "f c",
        };

    private async Task<string> FindCustomer(string words) =>
        Assert.Single((await Api.Get($"customers?q={Uri.EscapeDataString(words)}")).Items()).Text("id");

    private async Task<decimal> BalanceOfCustomer(string id) =>
        (await Api.Get($"customers/{id}/statement")).Number("balance");
}
