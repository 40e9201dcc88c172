using Billing.Inputs;

namespace Billing.Cli.Simulation.MadeUp;

/// <summary>
/// Writes orders as <c>supplies.csv</c>. It has the columns that <see cref="MadeUpOrders"/> fills, and the plan, the
/// bonus and the note.
/// </summary>
internal static class SupplyFiles
{
    private static readonly (string Name, Func<SupplyOrder, string?> Cell)[] Columns =
    [
        ("pod", order => order.Pod.ToString()),
        ("customer", order => order.Customer),
        ("tax_code", order => order.TaxCode),
        ("vat_number", order => order.VatNumber),
        ("address", order => order.Address),
        ("postcode", order => order.Postcode),
        ("city", order => order.City),
        ("province", order => order.Province),
        ("email", order => order.Email),
        ("sdi_code", order => order.SdiCode),
        ("offer", order => order.Offer),
        ("start", order => order.Start.Iso()),
        ("use", order => order.Use.Word()),
        ("kw", order => order.Kw.Plain()),
        ("treatment", order => order.Treatment.Word()),
        ("annual_kwh", order => order.AnnualKwh?.Plain()),
        ("payment", order => order.Payment.Word()),
        ("iban", order => order.Iban),
        ("delivery", order => order.Delivery.Word()),
        ("option", order => order.Option.Word()),
        ("canone", order => order.Canone ? "yes" : "no"),
        ("bonus", order => order.Bonus == SocialBonus.None ? null : order.Bonus.Word()),
        ("note", order => order.Note),
    ];

    /// <returns>
    /// The paths, <c>NAME.csv</c>, <c>NAME-2.csv</c> and so on, as <see cref="SplitFiles.Write"/> gives them.
    /// </returns>
    public static IEnumerable<string> Write(
        string folder,
        string name,
        IEnumerable<SupplyOrder> orders,
        int mostBytes = SplitFiles.MostBytes
    )
    {
        var header = string.Join(',', Columns.Select(column => column.Name));
        return SplitFiles.Write(PathOf, header + "\n", orders.Select(FormatRow), tail: "", mostBytes);

        string PathOf(int number) => Path.Combine(folder, number == 1 ? $"{name}.csv" : $"{name}-{number}.csv");
    }

    private static string FormatRow(SupplyOrder order) =>
        string.Join(',', Columns.Select(column => QuoteIfNeeded(column.Cell(order) ?? "")));

    private static string QuoteIfNeeded(string cell) =>
        cell.AsSpan().ContainsAny(",\"\n") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}
