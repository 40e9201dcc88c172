namespace Billing.Papers.Layout;

/// <summary>A colour by its role. The supplier's settings decide what it is.</summary>
public enum Ink { Text, Muted, Rule, Brand, OnBrand, Heading, Soft, Tint, Accent, AccentTint }

public readonly record struct Style(double Size, bool Bold = false, Ink Ink = Ink.Text)
{
    public static Style Body => new(8);

    public static Style Strong => new(8, Bold: true);

    public static Style Small => new(7, Ink: Ink.Muted);

    public static Style Heading => new(9, Bold: true, Ink.Heading);

    public static Style Title => new(15, Bold: true, Ink.Heading);

    public double Leading => Size * 1.32;
}

/// <summary>Something drawn, in points right and down from its block's corner.</summary>
public abstract record PageElement(double X, double Y);

/// <summary>One line of text. <paramref name="Y"/> is its baseline.</summary>
public sealed record Label(double X, double Y, double Width, string Text, Style Style) : PageElement(X, Y);

public sealed record FilledRectangle(double X, double Y, double Width, double Height, Ink Ink) : PageElement(X, Y);

/// <summary>Dark squares on a grid, as runs along its rows.</summary>
public sealed record SquareGrid(double X, double Y, double Side, IReadOnlyList<(int Column, int Row, int Count)> Runs) : PageElement(X, Y);

public sealed record LogoPlacement(double X, double Y, double Width, double Height) : PageElement(X, Y);

public sealed record PlacedBlock(double X, double Y, Block Block) : PageElement(X, Y);

/// <summary>Marks that stay together on a page. Later ones are drawn over earlier ones.</summary>
public sealed record Block(double Height, IReadOnlyList<PageElement> Marks)
{
    public Block Scaled(double by) => new(Height * by, [.. Flatten().Select(mark => mark with { X = mark.X * by, Y = mark.Y * by }).Select(mark => mark switch
    {
        Label label => label with { Width = label.Width * by, Style = label.Style with { Size = label.Style.Size * by } },
        FilledRectangle patch => patch with { Width = patch.Width * by, Height = patch.Height * by },
        SquareGrid squares => squares with { Side = squares.Side * by },
        LogoPlacement spot => spot with { Width = spot.Width * by, Height = spot.Height * by },
        _ => mark,
    })]);

    /// <summary>Every mark, measured from this block's corner.</summary>
    public List<PageElement> Flatten()
    {
        List<PageElement> all = [];
        Add(this, 0, 0);
        return all;

        void Add(Block block, double x, double y)
        {
            foreach (var mark in block.Marks)
            {
                if (mark is PlacedBlock placed)
                {
                    Add(placed.Block, x + mark.X, y + mark.Y);
                }
                else
                {
                    all.Add(mark with { X = x + mark.X, Y = y + mark.Y });
                }
            }
        }
    }
}

/// <summary>Content that takes any width, stays within it, and is as tall as it needs.</summary>
public delegate Block Piece(double width);
