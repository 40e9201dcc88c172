namespace Billing.Pdf.Layout;

/// <summary>Something drawn, in points right and down from its block's corner.</summary>
public abstract record PageElement(double X, double Y);

/// <summary>One line of text. <paramref name="Y"/> is its baseline.</summary>
public sealed record Label(double X, double Y, double Width, string Text, Style Style) : PageElement(X, Y);

public sealed record FilledRectangle(double X, double Y, double Width, double Height, Ink Ink) : PageElement(X, Y);

/// <summary>Dark squares on a grid, as in a QR code.</summary>
public sealed record SquareGrid(double X, double Y, double Side, IReadOnlyList<SquareRun> Runs) : PageElement(X, Y);

/// <summary>Dark squares that follow each other in one row of a <see cref="SquareGrid"/>.</summary>
public readonly record struct SquareRun(int Column, int Row, int Count);

public sealed record LogoPlacement(double X, double Y, double Width, double Height) : PageElement(X, Y);

/// <summary>A block inside another.</summary>
public sealed record PlacedBlock(double X, double Y, Block Block) : PageElement(X, Y);
