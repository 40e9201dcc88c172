using Billing.Pdf.Words;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>
/// When the prices of a bill's offer end, as things stand on the day of issue. Terms that reached their last day with
/// no new ones announced have gone on, even if the bill is for days before that.
/// </summary>
internal static class PricesEnd
{
    public static string Describe(BillDocumentData data)
    {
        var facts = data.Facts;
        var renewal = data.Offer.Renewal;
        if (facts.NextOfferFrom is { } next)
        {
            return $"{next.PlusDays(-1).InItalian()}, poi nuove condizioni";
        }

        if (renewal.Months is null)
        {
            return "senza scadenza";
        }

        var issued = data.Bill.Issued;
        var lastDaySupplied = LocalDate.Min(issued, facts.SupplyEnd ?? issued);
        var endWhenBilled = renewal.EndOf(facts.OfferSince, data.Bill.Days?.To ?? lastDaySupplied);
        var mayHaveBeenReplaced = !facts.KnowsNextOffer && endWhenBilled < lastDaySupplied;
        if (mayHaveBeenReplaced)
        {
            return "prorogate, salvo nuove condizioni già comunicate";
        }

        if (renewal.EndOf(facts.OfferSince, lastDaySupplied) is { } end)
        {
            return end.InItalian();
        }

        return lastDaySupplied < issued ? "valide fino alla cessazione" : "valide fino a nuova comunicazione";
    }
}
