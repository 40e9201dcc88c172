using Billing.Pricing;

namespace Billing.Pdf.Layout;

/// <summary>A document that is laid out on the supplier's stationery, and not yet a file.</summary>
public sealed record LaidOutDocument(Issuer Issuer, string Title, LocalDate On, IReadOnlyList<Block> Pages);
