using Billing.Pdf.Words;

namespace Billing.Pdf;

/// <summary>How bills and notices offer payment in parts.</summary>
public static class ArrangementWords
{
    /// <summary>For a formal notice to a holder of the social bonus.</summary>
    public static string OfferInNotice(LocalDate payBy) =>
        "Come titolare del bonus sociale può chiedere di pagare a rate questo importo. "
        + $"{ExplainHowToAsk(payBy)} "
        + "Finché rispetta le rate concordate, non chiediamo la sospensione per questo importo.";

    public static string ExplainHowToAsk(LocalDate askBy) =>
        $"Può chiederlo entro il {askBy.InItalian()}, a uno dei recapiti indicati in questo documento.";
}
