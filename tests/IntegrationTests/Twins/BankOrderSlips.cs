using Billing.Inputs;

namespace Billing.IntegrationTests.Twins;

/// <summary>Mandates, debit files, refunds of a credit, and transfer files.</summary>
internal sealed class BankOrderSlips : ISlips
{
    private static readonly object Mistake = new { Reason = "a mistake" };

    public IEnumerable<Slip> All =>
        [
            WrongSigning,
            WrongStop,
            WrongStop.Mirrored("a mandate that is resumed wrongly"),
            WrongDebitFile,
            Deciding("a debit file that is withdrawn wrongly", "withdrawal"),
            Deciding("a debit file that is marked as collected wrongly", "collection"),
            Deciding("", "withdrawal").Mirrored("a debit file's withdrawal that is taken back wrongly"),
            WrongRemaking,
            WrongRefund,
            WrongRefund.Mirrored("a refund that is cancelled wrongly") with
            {
                Undone = Undone.AtOnce,
            },
            WrongTransferFile,
            WrongTransferWithdrawal,
            WrongTransferWithdrawal.Mirrored("a transfer file's withdrawal that is taken back wrongly"),
        ];

    private static Slip WrongSigning =>
        new("a mandate's mistyped day of signing")
        {
            Order = ByDebit,
            Prepare = twin => Sign(twin, Twin.Day(1, 1)),
            Do = twin => Sign(twin, Twin.Day(2, 1)),
            Undo = twin => Sign(twin, Twin.Day(1, 1)),
            Shows = async twin => (await GetMandate(twin)).Text("signed"),
            Undone = Undone.AtOnce,
        };

    private static Slip WrongStop =>
        new("a mandate that is stopped wrongly")
        {
            Order = ByDebit,
            Do = twin => twin.Post($"supplies/{twin.Id}/mandates/stop", Mistake),
            Undo = twin => twin.Post($"supplies/{twin.Id}/mandates/resumption", Mistake),
            Shows = async twin => (await GetMandate(twin)).Text("state"),
        };

    private static Slip WrongDebitFile =>
        new("a debit file that is made wrongly")
        {
            Order = ByDebit,
            Do = MakeDebitFile,
            Undo = twin => twin.Post($"debits/{twin.Kept["file"]}/withdrawal", Mistake),
            Shows = ListStandingDebits,
            Undone = Undone.AtOnce,
        };

    private static Slip WrongRemaking =>
        Deciding("a debit file that is made again wrongly", "again") with
        {
            Undo = async twin =>
            {
                await twin.Post($"debits/{twin.Answer.Items("files")[0]["id"]}/withdrawal", Mistake);
                await twin.Post($"debits/{twin.Kept["file"]}/take-back", Mistake);
            },
        };

    private static Slip WrongRefund =>
        new("a credit that is refunded wrongly")
        {
            Order = ByDebit,
            Prepare = PayOver,
            Do = Refund,
            Undo = twin => twin.Post($"refunds/{twin.Kept["refund"]}/cancellation", Mistake),
            Shows = async twin => $"{(await ListRefunds(twin)).Count}",
        };

    private static Slip WrongTransferFile =>
        new("a transfer file that is made wrongly")
        {
            Order = ByDebit,
            Prepare = async twin =>
            {
                await PayOver(twin);
                await Refund(twin);
            },
            Do = MakeTransferFile,
            Undo = twin => twin.Post($"transfers/{twin.Kept["file"]}/withdrawal", Mistake),
            Shows = async twin => $"{(await ListRefunds(twin))[0]["order"]?["file"]}",
            Undone = Undone.AtOnce,
        };

    private static Slip WrongTransferWithdrawal =>
        WrongTransferFile.Mirrored("a transfer file that is withdrawn wrongly") with
        {
            Undo = twin => twin.Post($"transfers/{twin.Kept["file"]}/take-back", Mistake),
        };

    private static Slip Deciding(string name, string decision) =>
        WrongDebitFile.Mirrored(name) with
        {
            Do = twin => twin.Post($"debits/{twin.Kept["file"]}/{decision}", Mistake),
            Undo = twin => twin.Post($"debits/{twin.Kept["file"]}/take-back", Mistake),
        };

    private static SupplyOrder ByDebit(SupplyOrder order) =>
        order with
        {
            Payment = Payment.DirectDebit,
            Iban = MadeUpBank.Iban,
        };

    private static Task<JsonNode> Sign(Twin twin, LocalDate signed) =>
        twin.Post($"supplies/{twin.Id}/mandates/details", new { signed, Reason = "the form" });

    private static async Task<JsonNode> GetMandate(Twin twin) =>
        (await twin.Get($"supplies/{twin.Id}/mandates")).Items("mandates")[0];

    private static async Task MakeDebitFile(Twin twin) =>
        twin.Kept["file"] = (await twin.Post("debits", new { Supply = twin.Id })).Items("files")[0].Text("id");

    private static async Task<string?> ListStandingDebits(Twin twin)
    {
        var debt = await twin.Get($"debts/{(await twin.LastBill())["number"]}");
        var standing = debt.Items("attempts").Where(attempt => attempt["decision"] is null);
        return string.Join(' ', standing.Select(attempt => attempt.Text("file")));
    }

    private static async Task PayOver(Twin twin)
    {
        var payment = new
        {
            Reference = $"till {twin.Number}",
            Bill = (await twin.LastBill())["number"],
            Amount = 500,
            On = Twin.Day(3, 5),
        };
        await twin.Post("payments", new { Payments = new[] { payment } });
    }

    private static async Task Refund(Twin twin)
    {
        var request = new
        {
            Supply = twin.Id,
            Amount = 50,
            Reason = "asked for",
        };
        twin.Kept["refund"] = (await twin.Post("refunds", request)).Text("id");
    }

    private static Task<List<JsonNode>> ListRefunds(Twin twin) => twin.List($"refunds?paid=false&supply={twin.Id}");

    private static async Task MakeTransferFile(Twin twin)
    {
        var made = await twin.Post("transfers", new { Refund = twin.Kept["refund"] });
        twin.Kept["file"] = made.Items("files")[0].Text("id");
    }
}
