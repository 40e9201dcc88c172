namespace Billing.Invoicing.Documents;

/// <param name="Next">make, mail or print; or mend, if it could not be produced.</param>
/// <param name="Withheld">It never goes out: it is about a notice that was taken back, or put back, first.</param>
internal sealed record PaperView(
    string Id,
    PaperKind Kind,
    SupplyId Supply,
    LocalDate On,
    string? Next,
    string? Fault,
    string? MailRefusal,
    PaperSent? Sent,
    bool Withheld
)
{
    public static PaperView From(PaperRecord paper) =>
        new(
            paper.Id,
            paper.Kind,
            paper.Supply,
            paper.On,
            paper.Next,
            paper.Fault,
            paper.MailRefusal,
            paper.Sent,
            paper.Withheld
        );
}
