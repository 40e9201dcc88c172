namespace Billing.Gateway.Console.Words;

/// <summary>Says what a failure has left undone, by the API's word for its step.</summary>
internal static class FailedSteps
{
    public static bool IsAboutSupply(string step) => step is "billing" or "deadlines" or "dunning";

    public static Text Describe(string step) =>
        step switch
        {
            "billing" => new("Its bills could not be issued.", "Non è stato possibile emettere le sue bollette."),
            "deadlines" => new(
                "A deadline of its plan was not dealt with.",
                "Una scadenza del suo piano non è stata gestita."
            ),
            "dunning" => new(
                "Its unpaid bills could not be chased.",
                "Non è stato possibile sollecitare i suoi insoluti."
            ),
            "producing" => new("The document could not be produced.", "Non è stato possibile produrre il documento."),
            "mailing" => new(
                "The document could not be e-mailed.",
                "Non è stato possibile inviare il documento per e-mail."
            ),
            "printing" => new(
                "The document was left out of the print batch.",
                "Il documento è rimasto fuori dal lotto di stampa."
            ),
            "sdi" => new(
                "The e-invoice could not be sent to SdI.",
                "Non è stato possibile inviare la fattura allo SdI."
            ),
            _ => new(step, step),
        };
}
