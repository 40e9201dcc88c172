namespace Billing.IntegrationTests.Twins;

/// <summary>A statement is left settled after each step, since verifying finds one that is not.</summary>
internal sealed class StatementSlips : ISlips
{
    private const string RightReason = "the bank has confirmed its mistake";

    private static readonly Slip WrongMapping = new("a bank's table that is mapped by mistake")
    {
        Do = async twin =>
        {
            var mapping = new
            {
                Name = NameFor(twin),
                DateColumn = "when",
                TextColumn = "why",
                AmountColumn = "how much",
            };
            twin.Kept["table"] = (await twin.Post("bank-tables", mapping)).Text("id");
        },
        Undo = twin => twin.Post($"bank-tables/{twin.Kept["table"]}/removal", new { Reason = "a slip" }),
        Shows = async twin => $"{(await twin.List("bank-tables")).Exists(table => IsInUseFor(twin, table))}",
        Undone = Undone.AtOnce,
    };

    public IEnumerable<Slip> All =>
        [
            WrongMapping,
            WrongMapping.Mirrored("a mapping that is removed by mistake"),
            new("a statement that is reopened, and settled for a wrong reason")
            {
                Prepare = ImportUnbalanced,
                Do = twin => SettleAnew(twin, "a slip"),
                Undo = twin => SettleAnew(twin, RightReason),
                Shows = async twin => (await twin.Get(PathOf(twin))).Items("decisions")[^1].Text("reason"),
                Undone = Undone.AtOnce,
            },
        ];

    private static string NameFor(Twin twin) => $"made-up-{twin.Number}";

    private static bool IsInUseFor(Twin twin, JsonNode table) =>
        table.Flag("in_use") && table.Field("mapping").Text("name") == NameFor(twin);

    private static string PathOf(Twin twin) => $"bank-statements/{twin.Kept["statement"]}";

    private static async Task ImportUnbalanced(Twin twin)
    {
        await twin.Import(MadeUpBank.Mt940(NameFor(twin), Twin.Day(3, 5), opening: 0, closing: 1));
        var statements = await twin.List("bank-statements");
        twin.Kept["statement"] = statements.Single(statement => statement.Text("account") == NameFor(twin)).Text("id");
        await twin.Post($"{PathOf(twin)}/settlement", new { Reason = RightReason });
    }

    private static async Task SettleAnew(Twin twin, string reason)
    {
        await twin.Post($"{PathOf(twin)}/reopening", new { reason });
        await twin.Post($"{PathOf(twin)}/settlement", new { reason });
    }
}
