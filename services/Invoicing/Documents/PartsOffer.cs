using Billing.Invoicing.Bills;
using Billing.Pdf;

namespace Billing.Invoicing.Documents;

internal enum PartsOfferCause
{
    MissedBills,
    Recalculation,
    AnomalousAmount,
}

/// <summary>A bill's offer to be paid in parts.</summary>
/// <param name="DaysToAsk">Counted from the due date.</param>
internal sealed record PartsOffer(PartsOfferCause Cause, int LeastParts, int DaysToAsk)
{
    /// <returns>Null if the bill makes no offer, or leaves nothing to pay.</returns>
    public static string? Explain(Bill bill, BillFacts facts)
    {
        if (facts.PartsOffer is not { } offer || facts.LeftToPay(bill) == 0)
        {
            return null;
        }

        var cause = offer.Cause switch
        {
            PartsOfferCause.MissedBills => "è emessa oltre la periodicità prevista",
            PartsOfferCause.Recalculation => "contiene un ricalcolo rilevante",
            PartsOfferCause.AnomalousAmount => "ha un importo molto superiore al solito",
        };
        var howToAsk = ArrangementWords.ExplainHowToAsk(bill.DueDate.PlusDays(offer.DaysToAsk));
        return $"Questa bolletta {cause}: può pagarla in almeno {offer.LeastParts} rate. {howToAsk}";
    }
}
