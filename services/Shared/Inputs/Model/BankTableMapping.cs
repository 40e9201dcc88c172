using Billing.Inputs.Values;

namespace Billing.Inputs;

/// <summary>The headings of a home-banking table that is not known, as the office has named them.</summary>
/// <param name="Name">What the office calls it, such as the bank's name.</param>
public sealed record BankTableMapping(string Name, string DateColumn, string TextColumn)
{
    /// <summary>Negative for money out. A table has this, or a column for each direction.</summary>
    public string? AmountColumn { get; init; }

    public string? InColumn { get; init; }

    public string? OutColumn { get; init; }

    public string? PayerColumn { get; init; }

    /// <returns>Null if a table could be read by it.</returns>
    public string? FindMistake()
    {
        if (Array.Exists([Name, DateColumn, TextColumn], string.IsNullOrWhiteSpace))
        {
            return "give a name, and the headings of the date and of the description";
        }

        if ((AmountColumn, InColumn, OutColumn) is not ((not null, null, null) or (null, not null, not null)))
        {
            return "give the heading of the amount, or else both that of money in and that of money out";
        }

        string?[] given = [DateColumn, TextColumn, AmountColumn, InColumn, OutColumn, PayerColumn];
        var headings = given.OfType<string>().ToList();
        var keys = headings.ConvertAll(Spelling.ToWholeKey);
        if (keys.Contains("") || keys.Distinct().Count() < keys.Count)
        {
            return "each heading must have a letter or a digit, and differ from the others";
        }

        var textMistakes = headings.Select(heading => SupplyOrders.Text("heading", heading));
        return SupplyOrders.Text("name", Name) ?? textMistakes.FirstOrDefault(mistake => mistake is not null);
    }
}
