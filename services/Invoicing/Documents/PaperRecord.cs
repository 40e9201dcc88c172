using Billing.Pdf;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Documents;

internal enum PaperKind
{
    Bill,
    Reminder,
    FormalNotice,
    NewTerms,
    DataMismatch,
    TermsReversal,
    Arrangement,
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

    /// <summary>Set for a bill.</summary>
    public BillFacts? Facts { get; init; }

    /// <summary>Set for a reminder or a formal notice.</summary>
    public ArrearsLetter? Arrears { get; init; }

    /// <summary>Set for a notice of new terms, and for its reversal.</summary>
    public TermsNotice? Notice { get; init; }

    /// <summary>The day of an earlier notice for the same first day, whose place this one takes.</summary>
    public LocalDate? ReplacesNoticeOf { get; init; }

    /// <summary>Set for the letter that takes a notice back, or puts it back.</summary>
    public NoticeReversal? Reversal { get; init; }

    /// <summary>It is not to go out, since it no longer holds.</summary>
    public bool Withheld { get; init; }

    /// <summary>Set for a question on the SII's data.</summary>
    public MismatchLetter? Mismatch { get; init; }

    /// <summary>The id of an <see cref="IssuerCopy"/>, if the company changed before it was produced.</summary>
    public string? Issuer { get; init; }

    /// <summary>Set for a letter on a schedule of parts, a dispute or a write-off.</summary>
    public ArrangementLetter? Arrangement { get; init; }

    /// <summary>The hash under which it is kept.</summary>
    public string? Pdf { get; init; }

    /// <summary>Why it could not be produced. Asking for it tries again.</summary>
    public string? Fault { get; init; }

    public string? MailRefusal { get; init; }

    public PaperSent? Sent { get; init; }

    /// <summary>It is a formal notice, and goes by PEC. Any other goes by registered post.</summary>
    public bool ByPec { get; init; }

    /// <summary>Set if its e-mail or PEC came back.</summary>
    public MailBounced? Bounce { get; init; }

    public string SupplyKey => Supply.ToString();

    /// <summary>What is to be done with it next: one of <see cref="PaperSteps"/>. Null when nothing is.</summary>
    public string? Next =>
        this switch
        {
            { Withheld: true } => null,
            { Pdf: null, Fault: null } => PaperSteps.Make,
            { Pdf: null } => PaperSteps.Mend,
            { Sent: not null } => null,
            { ByPec: true, MailRefusal: null } => PaperSteps.Pec,
            { Kind: PaperKind.FormalNotice } => PaperSteps.Print,
            { Delivery: Delivery.Email, MailRefusal: null, Customer.Email: not null } => PaperSteps.Mail,
            _ => PaperSteps.Print,
        };

    /// <summary>It has gone by e-mail or PEC, or is on its way, and has not come back yet.</summary>
    internal bool CanBounce =>
        Bounce is null && (Sent?.By == Delivery.Email || Next is PaperSteps.Mail or PaperSteps.Pec);

    internal BillFacts RequiredFacts => Facts ?? throw Lacks(nameof(Facts));

    internal ArrearsLetter RequiredArrears => Arrears ?? throw Lacks(nameof(Arrears));

    internal TermsNotice RequiredNotice => Notice ?? throw Lacks(nameof(Notice));

    internal NoticeReversal RequiredReversal => Reversal ?? throw Lacks(nameof(Reversal));

    internal MismatchLetter RequiredMismatch => Mismatch ?? throw Lacks(nameof(Mismatch));

    internal ArrangementLetter RequiredArrangement => Arrangement ?? throw Lacks(nameof(Arrangement));

    internal string RequiredPdf => Pdf ?? throw Lacks(nameof(Pdf));

    /// <summary>A letter for each of the supply's notices. The same notice always gives the same id.</summary>
    public static IEnumerable<PaperRecord> ForTermsNotices(CustomerSupply signed)
    {
        var supply = signed.Supply;
        foreach (var (index, notice) in signed.Notices.Index())
        {
            var id = $"{supply.Id}-terms-{signed.SignedAt}-{index + 1}";
            var delivery = supply.TermsOn(notice.On).Delivery;
            var replaced = signed
                .Notices.Take(index)
                .Where((_, place) => signed.NoticeReversals.LastOrDefault(turn => turn.Place == place)?.Stands ?? true)
                .LastOrDefault(earlier => earlier.From == notice.From);
            yield return new PaperRecord(id, PaperKind.NewTerms, supply.Id, notice.On, signed.Customer, delivery)
            {
                Notice = notice,
                ReplacesNoticeOf = replaced?.On,
            };
        }
    }

    /// <summary>It goes on paper instead, unless it asks for payment by a day that has passed.</summary>
    public PaperRecord Apply(MailBounced bounced) =>
        Arrears?.PayBy < bounced.On
            ? this with
            {
                Bounce = bounced,
            }
            : this with
            {
                Bounce = bounced,
                MailRefusal = bounced.Cause,
                Sent = null,
            };

    public string FileName() => $"{Id}.pdf";

    private InvalidOperationException Lacks(string part) => new($"A document of the kind {Kind} has no {part}.");
}
