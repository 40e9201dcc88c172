namespace Billing.Pdf.Layout;

/// <summary>One of the pieces that stand <see cref="Pieces.Beside"/> each other.</summary>
/// <param name="Width">In points. Null for a column that shares what the others leave.</param>
/// <param name="Content">Null for a column that is left blank.</param>
public readonly record struct Column(double? Width, Piece? Content)
{
    public static Column Fixed(double width, Piece? content) => new(width, content);

    public static Column Flexible(Piece? content) => new(null, content);
}
