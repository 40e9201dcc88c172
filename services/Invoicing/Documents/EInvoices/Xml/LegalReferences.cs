namespace Billing.Invoicing.Documents.EInvoices.Xml;

/// <summary>Why an amount bears no VAT, in the words of the law in force on the day of issue.</summary>
internal static class LegalReferences
{
    /// <summary>
    /// The Testo unico IVA replaces DPR 633/1972 and numbers its articles anew. It is cited without them.
    /// </summary>
    private static readonly LocalDate TestoUnico = new(2027, 1, 1);

    /// <summary>In date order. Each text fits the 100 characters of RiferimentoNormativo.</summary>
    private static readonly Reference[] References =
    [
        new(LocalDate.MinIsoValue, "N1", "Escluso dalla base imponibile, art. 15 DPR 633/1972"),
        new(LocalDate.MinIsoValue, "N2.1", "Non soggetto a IVA, artt. da 7 a 7-septies DPR 633/1972"),
        new(LocalDate.MinIsoValue, "N2.2", "Fuori campo IVA, artt. 2 e 3 DPR 633/1972"),
        new(LocalDate.MinIsoValue, "N4", "Esente da IVA, art. 10 DPR 633/1972"),
        new(TestoUnico, "N1", "Escluso dalla base imponibile, Testo unico IVA (D.Lgs. 10/2026)"),
        new(TestoUnico, "N2.1", "Non soggetto a IVA per territorialità, Testo unico IVA (D.Lgs. 10/2026)"),
        new(TestoUnico, "N2.2", "Fuori campo IVA, Testo unico IVA (D.Lgs. 10/2026)"),
        new(TestoUnico, "N4", "Esente da IVA, Testo unico IVA (D.Lgs. 10/2026)"),
    ];

    public static string Find(string natura, LocalDate issued) =>
        References.Last(reference => reference.Natura == natura && reference.From <= issued).Text;

    private sealed record Reference(LocalDate From, string Natura, string Text);
}
