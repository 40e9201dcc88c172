namespace Billing.IntegrationTests.Twins;

/// <summary>What a twin was billed and what it owes, over all the supplies on its PODs.</summary>
internal sealed record Books(decimal Balance, List<JsonNode> Bills)
{
    private static readonly string[] Charges =
    [
        "kind",
        "kwh",
        "estimated_kwh",
        "sale",
        "network",
        "system",
        "excise",
        "bonus",
        "recalculations",
        "other",
        "offer_adjustment",
        "vat",
        "total",
        "canone",
        "instalment",
        "cushion",
        "next_instalment",
    ];

    /// <summary>
    /// The balance with VAT unrounded. VAT is rounded on each bill, so an amount that one bill charges and the next
    /// takes back may leave a cent.
    /// </summary>
    public decimal UnroundedBalance =>
        Balance
        - Bills
            .SelectMany(bill => bill.Items("vat_lines"))
            .Sum(line => line.Number("vat") - (line.Number("taxable") * line.Number("rate")));

    /// <param name="supplies">Those of all twins.</param>
    /// <param name="bills">Those of all twins.</param>
    public static async Task<Books> Read(Twin twin, ILookup<string, string> supplies, ILookup<string, JsonNode> bills)
    {
        string[] pods = [$"{twin.Pod}", $"{twin.OtherPod}"];
        var balance = 0m;
        foreach (var id in pods.SelectMany(pod => supplies[pod]))
        {
            balance += (await twin.Get($"supplies/{id}/statement")).Number("balance");
        }

        return new Books(balance, [.. pods.SelectMany(pod => bills[pod])]);
    }

    /// <summary>A bill's amounts, without its number or its holder.</summary>
    public static string DescribeCharges(JsonNode? bill) =>
        bill is null ? "no bill" : string.Join(", ", Charges.Select(field => $"{field} {DescribeValue(bill[field])}"));

    public List<JsonNode> IssuedFrom(LocalDate day) =>
        Bills.FindAll(bill => string.CompareOrdinal(bill.Text("issued"), day.Iso()) >= 0);

    private static string DescribeValue(JsonNode? value) =>
        value?.GetValueKind() == System.Text.Json.JsonValueKind.Number ? ((decimal)value).Plain() : $"{value}";
}
