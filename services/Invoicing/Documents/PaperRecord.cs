using Billing.Pdf;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Documents;

internal enum PaperKind
{
    Bill,
    Reminder,
    FormalNotice,
    NewTerms,
}

/// <summary>
/// A document for a customer. What it shows is fixed on the day of issue. It is produced later, apart from any run,
/// and once produced it never changes.
/// </summary>
/// <param name="Id">For a bill, the bill's.</param>
internal sealed record PaperRecord(
    string Id,
    PaperKind Kind,
    SupplyId Supply,
    LocalDate On,
    Customer Customer,
    Delivery Delivery
) : IDocument
{
    public static string StreamPrefix => "paper";

    public BillFacts? Facts { get; init; }

    public ArrearsLetter? Arrears { get; init; }

    public TermsNotice? Notice { get; init; }

    /// <summary>The hash under which it is kept.</summary>
    public string? Pdf { get; init; }

    /// <summary>Why it could not be produced. Asking for it tries again.</summary>
    public string? Fault { get; init; }

    public string? MailRefusal { get; init; }

    public PaperSent? Sent { get; init; }

    public string SupplyKey => Supply.ToString();

    /// <summary>What is to be done with it next: make, mail or print. Null when nothing is.</summary>
    public string? Next =>
        Pdf is null ? (Fault is null ? "make" : "mend")
        : Sent is not null ? null
        : Delivery == Delivery.Email && MailRefusal is null && Customer.Email is not null ? "mail"
        : "print";

    public static IEnumerable<PaperRecord> ForTermsNotices(CustomerSupply each) =>
        each.Notices.Select(
            (notice, n) =>
                new PaperRecord(
                    $"{each.Supply.Id}-terms-{each.SignedAt}-{n + 1}",
                    PaperKind.NewTerms,
                    each.Supply.Id,
                    notice.On,
                    each.Customer,
                    each.Supply.TermsOn(notice.On).Delivery
                )
                {
                    Notice = notice,
                }
        );

    public string FileName() => $"{Id}.pdf";
}
