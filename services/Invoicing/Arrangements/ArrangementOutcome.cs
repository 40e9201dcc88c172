using Billing.Invoicing.Documents;

namespace Billing.Invoicing.Arrangements;

/// <summary>What an action on a debt came to. One that is refused, or repeated, has changed nothing.</summary>
/// <param name="Letter">Null if the customer needs none.</param>
internal sealed record ArrangementOutcome(string? Refusal = null, PaperRecord? Letter = null)
{
    public static ArrangementOutcome Done { get; } = new();

    public static ArrangementOutcome Refused(string cause) => new(cause);

    public static ArrangementOutcome Told(PaperRecord letter) => new(Letter: letter);
}
