using Billing.Cli.Simulation.MadeUp;

namespace Billing.IntegrationTests.Twins;

/// <summary>None of these changes an amount, so each shows the holder as the next bill would have them.</summary>
internal sealed class CustomerSlips : ISlips
{
    private const string Reason = "a slip";
    private const int FirstStranger = 40_000;

    private static readonly StreetAddress Elsewhere = new("Via Sbagliata 1", "20121", "Milano", "MI");

    public IEnumerable<Slip> All
    {
        get
        {
            var merge = Showing("a merge of two different customers", Merge, Unmerge) with { Prepare = SignStranger };
            return
            [
                Showing(
                    "a tax code that is corrected to a wrong one",
                    twin => ToSupply(twin, "customer", new { TaxCode = StrangersCode(twin), Reason }),
                    twin => ToSupply(twin, "customer", new { twin.TaxCode, Reason })
                ),
                Showing(
                    "another customer's name and postal address",
                    twin => ToCustomer(twin, "details", new { Name = "Altro Nome", PostalAddress = Elsewhere }),
                    twin => ToCustomer(twin, "details", new { Name = twin.Order.Customer, RemovePostalAddress = true })
                ),
                Showing(
                    "a wrong address for the meter",
                    twin =>
                        ToSupply(
                            twin,
                            "address",
                            new
                            {
                                Address = Elsewhere.Street,
                                ComuneCode = "F205",
                                Reason,
                            }
                        ),
                    twin =>
                        ToSupply(
                            twin,
                            "address",
                            new
                            {
                                twin.Order.Address,
                                ComuneCode = "",
                                Reason,
                            }
                        )
                ),
                Showing(
                    "mail that is forwarded by mistake",
                    twin => ToSupply(twin, "forwarding", new { ForwardingAddress = Elsewhere, Reason }),
                    twin => ToSupply(twin, "forwarding", new { Reason })
                ),
                Showing(
                    "a supply that is put under the wrong customer",
                    twin => ToSupply(twin, "assignment", new { CustomerId = twin.Kept["stranger"], Reason }),
                    twin => ToSupply(twin, "assignment", new { CustomerId = twin.Kept["own"], Reason })
                ) with
                {
                    Prepare = SignStranger,
                },
                merge,
                merge.Mirrored("a merge that is undone by mistake"),
            ];
        }
    }

    public IEnumerable<(string Route, string Why)> NothingToUndo =>
        [
            (
                "/api/customers/{id}/distinct",
                "it only takes a warning off the work list, and the two can still be merged"
            ),
        ];

    private static Slip Showing(string name, Func<Twin, Task> slip, Func<Twin, Task> undo) =>
        new(name)
        {
            Do = slip,
            Undo = undo,
            Shows = async twin => (await HolderOf(twin)).ToJsonString(),
        };

    private static string StrangersCode(Twin twin) => MadeUpCodes.TaxCode(FirstStranger + twin.Number);

    private static async Task<JsonNode> HolderOf(Twin twin) =>
        (await twin.Get($"supplies/{twin.Id}")).Field("customer");

    /// <summary>The stranger's supply starts too late to be billed.</summary>
    private static async Task SignStranger(Twin twin)
    {
        var order = twin.Order with
        {
            Pod = twin.OtherPod,
            Start = Twin.Day(12, 1),
            Customer = "Altro Cliente",
            TaxCode = StrangersCode(twin),
        };
        var answer = await twin.Post("supplies", new { Supplies = new[] { order } });
        twin.Kept["stranger"] = answer.Items("results")[0].Text("customer_id");
        twin.Kept["own"] = (await HolderOf(twin)).Text("id");
    }

    private static Task<JsonNode> Merge(Twin twin) =>
        twin.Post($"customers/{twin.Kept["own"]}/merge", new { Into = twin.Kept["stranger"], Reason });

    private static Task<JsonNode> Unmerge(Twin twin) =>
        twin.Post($"customers/{twin.Kept["own"]}/unmerge", new { Reason });

    private static Task<JsonNode> ToSupply(Twin twin, string action, object body) =>
        twin.Post($"supplies/{twin.Id}/{action}", body);

    private static async Task ToCustomer(Twin twin, string action, object body) =>
        await twin.Post($"customers/{(await HolderOf(twin))["id"]}/{action}", body);
}
