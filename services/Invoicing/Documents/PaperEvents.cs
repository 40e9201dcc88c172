namespace Billing.Invoicing.Documents;

/// <param name="Batch">The print batch, for one that went on paper.</param>
internal sealed record PaperSent(LocalDate On, Delivery By, string? Batch = null);

/// <param name="Pdf">The hash under which the PDF is kept.</param>
internal sealed record PaperMade(string Pdf);

/// <summary>The mail server refused it for good, so it goes on paper.</summary>
internal sealed record MailRefused(string Cause);

/// <summary>The mail server took it, and it came back.</summary>
/// <param name="On">The day on which that was read.</param>
internal sealed record MailBounced(LocalDate On, string Cause);
