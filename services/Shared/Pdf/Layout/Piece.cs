namespace Billing.Pdf.Layout;

/// <summary>
/// Content that takes any width, stays within it, and is as tall as it needs. Calling it lays it out.
/// </summary>
public delegate Block Piece(double width);
