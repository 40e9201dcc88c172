using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console.Components;

/// <summary>The heading of a table's column.</summary>
/// <param name="IsNumeric">It is aligned to the right, like the cells of class <c>n</c> under it.</param>
public sealed record Column(Text Title, bool IsNumeric)
{
    /// <summary>For a column of buttons or links.</summary>
    public static Column Untitled { get; } = Text("");

    public static Column Text(string english, string italian) => new(new Text(english, italian), IsNumeric: false);

    public static Column Text(string inBothLanguages) => Text(inBothLanguages, inBothLanguages);

    public static Column Number(string english, string italian) => new(new Text(english, italian), IsNumeric: true);

    public static Column Number(string inBothLanguages) => Number(inBothLanguages, inBothLanguages);
}
