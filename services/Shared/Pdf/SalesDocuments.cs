using Billing.Pdf.Layout;
using Billing.Pdf.Output;
using Billing.Pdf.Sales;
using Billing.Pdf.Words;
using Billing.Pricing;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;

namespace Billing.Pdf;

/// <summary>What a customer reads before signing.</summary>
public static class SalesDocuments
{
    public static byte[] RenderQuote(Issuer issuer, string id, Offer offer, Quote quote)
    {
        var heading = new DocumentHeading("Preventivo", Title: $"Preventivo {id}");
        return Render(issuer, quote.On, heading, QuotePanels.Build(id, offer, quote));
    }

    public static byte[] RenderOfferSheet(Issuer issuer, LocalDate on, Offer offer, OfferSheet sheet)
    {
        var heading = new DocumentHeading("Scheda dell’offerta", Title: $"Scheda dell’offerta {sheet.Offer.Id}")
        {
            Detail = $"Energia elettrica · {on.InItalian()}",
        };
        return Render(issuer, on, heading, OfferSheetPanels.Build(offer, sheet));
    }

    private static byte[] Render(Issuer issuer, LocalDate on, DocumentHeading heading, Panel[] body)
    {
        var contacts = new Panel("Contatti", CommonSections.Contacts(issuer));
        return Stationery.LayOut(issuer, on, heading, [.. body, contacts]).ToPdf();
    }
}
