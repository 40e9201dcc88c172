using Billing.Inputs;

namespace Billing.IntegrationTests.Twins;

internal sealed class MoneySlips : ISlips
{
    private static readonly object Mistake = new { Reason = "a mistake" };

    public IEnumerable<Slip> All =>
        [
            KeyedPayment,
            WrongMatch,
            WrongMatch.Mirrored("a payment from the bank that is reversed wrongly") with
            {
                Undone = Undone.AtOnce,
            },
            WrongAllocation,
            WrongAllocation.Mirrored("an allocation that is undone wrongly"),
            WrongMove,
            Marking("a transfer that is dismissed wrongly", "payments/{0}/dismissal"),
            Marking("a transfer that is set aside wrongly", "movements/{0}/set-aside"),
            Marking("a transfer that is taken for a duplicate", "movements/{0}/duplicate"),
            Marking("", "movements/{0}/set-aside").Mirrored("a movement that is reopened wrongly"),
            WrongParting,
            RefundNotPaid,
            RefundNotPaid.Mirrored("a paid refund that is taken back wrongly"),
            WrongDebitSwitch,
        ];

    private static Slip KeyedPayment =>
        new("a payment that is keyed wrongly")
        {
            Do = twin => Key(twin, 20),
            Undo = twin => twin.Post($"payments/{twin.Kept["payment"]}/reversal", Mistake),
        };

    private static Slip WrongMatch =>
        new("a transfer that is matched wrongly")
        {
            Prepare = twin => ImportTransfer(twin, "pagamento luce"),
            Do = twin => twin.Post($"payments/{twin.Kept["movement"]}/match", new { Bill = twin.Kept["bill"] }),
            Undo = twin => twin.Post($"payments/{twin.Kept["movement"]}/reversal", Mistake),
        };

    private static Slip WrongAllocation =>
        new("a movement that is split wrongly")
        {
            Prepare = twin => ImportTransfer(twin, "pagamento luce"),
            Do = twin =>
                twin.Post(
                    $"movements/{twin.Kept["movement"]}/allocations",
                    new { Allocations = new[] { new { Bill = twin.Kept["bill"], Amount = 5 } } }
                ),
            Undo = twin => twin.Post($"movements/{twin.Kept["movement"]}/reversal", Mistake),
        };

    private static Slip WrongMove =>
        new("an allocation that is moved wrongly")
        {
            Prepare = async twin => await ImportTransfer(twin, (await twin.LastBill()).Text("number")),
            Do = async twin =>
            {
                var stranger = (await twin.Get("bills?limit=2"))
                    .Items()
                    .First(bill => bill.Text("pod") != $"{twin.Pod}");
                await Move(twin, allocation: 1, stranger.Text("number"));
            },
            Undo = twin => Move(twin, allocation: 2, twin.Kept["bill"]),
            Undone = Undone.AtOnce,
        };

    private static Slip WrongParting =>
        new("a keyed payment that is parted from the bank's wrongly")
        {
            Prepare = async twin =>
            {
                await Key(twin, 20);
                await ImportTransfer(twin, (await twin.LastBill()).Text("number"));
            },
            Do = twin => twin.Post($"payments/{twin.Kept["payment"]}/parting", Mistake),
            Undo = twin => twin.Post($"payments/{twin.Kept["payment"]}/reversal", Mistake),
        };

    /// <summary>The supply is voided, so what was paid of its bill is owed back.</summary>
    private static Slip RefundNotPaid =>
        new("a refund that is recorded as paid wrongly")
        {
            Prepare = async twin =>
            {
                await Key(twin, 20);
                await twin.Post($"supplies/{twin.Id}/void", Mistake);
                var refunds = await twin.List("refunds?paid=false");
                twin.Kept["refund"] = refunds.First(refund => refund.Text("supply") == $"{twin.Id}").Text("id");
            },
            Do = twin => twin.Post($"refunds/{twin.Kept["refund"]}/paid", new { Reference = "transfer" }),
            Undo = twin => twin.Post($"refunds/{twin.Kept["refund"]}/reversal", Mistake),
        };

    private static Slip WrongDebitSwitch =>
        new("a bill that is taken out of direct debit wrongly")
        {
            Order = ByDebit,
            Prepare = async twin => twin.Kept["bill"] = (await twin.LastBill()).Text("number"),
            Do = twin => twin.Post($"debts/{twin.Kept["bill"]}/by-debit", new { ByDebit = false }),
            Undo = twin => twin.Post($"debts/{twin.Kept["bill"]}/by-debit", new { ByDebit = true }),
            Shows = async twin => (await twin.Get($"debts/{twin.Kept["bill"]}")).Text("by_debit"),
        };

    private static SupplyOrder ByDebit(SupplyOrder order) =>
        order with
        {
            Payment = Payment.DirectDebit,
            Iban = MadeUpBank.Iban,
        };

    /// <param name="path">With a hole for the movement's id.</param>
    private static Slip Marking(string name, string path) =>
        new(name)
        {
            Prepare = twin => ImportTransfer(twin, "pagamento luce"),
            Do = twin => twin.Post(string.Format(null, path, twin.Kept["movement"]), Mistake),
            Undo = twin => twin.Post($"movements/{twin.Kept["movement"]}/reopening", Mistake),
            Shows = async twin =>
                (await twin.Get($"movements/{twin.Kept["movement"]}")).Field("movement").Text("status"),
            Undone = Undone.AtOnce,
        };

    private static Task<JsonNode> Move(Twin twin, int allocation, string bill) =>
        twin.Post(
            $"movements/{twin.Kept["movement"]}/move",
            new
            {
                allocation,
                bill,
                Reason = "a mistake",
            }
        );

    private static async Task Key(Twin twin, decimal amount)
    {
        var payment = new
        {
            Reference = $"till {twin.Number}",
            Bill = (await twin.LastBill())["number"],
            amount,
            On = Twin.Day(3, 5),
        };
        var answer = await twin.Post("payments", new { Payments = new[] { payment } });
        twin.Kept["payment"] = answer.Items("results")[0].Field("payment").Text("id");
    }

    private static async Task ImportTransfer(Twin twin, string text)
    {
        var file = await twin.Import(
            MadeUpBank.Statement($"of-{twin.Number}", MadeUpBank.Transfer(Twin.Day(3, 5), 20, $"T{twin.Number}", text))
        );
        var movements = await twin.List("movements");
        twin.Kept["movement"] = movements
            .Single(movement => Sources.FindFileId(movement.Text("source")) == file.Text("id"))
            .Text("id");
        twin.Kept["bill"] = (await twin.LastBill()).Text("number");
    }
}
