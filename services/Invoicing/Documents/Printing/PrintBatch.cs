using Billing.Platform.Storage;

namespace Billing.Invoicing.Documents.Printing;

/// <summary>A zip of PDFs for the printer. Its documents count as sent on its day.</summary>
internal sealed record PrintBatch(string Id, LocalDate On, int Documents, string Sha256) : IDocument
{
    public static string StreamPrefix => "print_batch";

    /// <summary>How many of them must go by registered post. They are in the zip's folder raccomandate.</summary>
    public int Registered { get; init; }
}
