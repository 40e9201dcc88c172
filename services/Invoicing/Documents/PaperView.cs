namespace Billing.Invoicing.Documents;

/// <param name="Next">make, mail, pec or print; or mend, if it could not be produced.</param>
/// <param name="Withheld">It never goes out: its notice was taken back or put back first, or its supply voided.</param>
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
    /// <summary>Set if its e-mail or PEC came back.</summary>
    public MailBounced? Bounce { get; init; }

    /// <summary>It is a formal notice that was first meant to go by PEC.</summary>
    public bool ByPec { get; init; }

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
        )
        {
            Bounce = paper.Bounce,
            ByPec = paper.ByPec,
        };
}
