namespace Billing.Invoicing.Documents;

/// <summary>The values of <see cref="PaperRecord.Next"/>. They are stored, indexed and served.</summary>
internal static class PaperSteps
{
    public const string Make = "make";

    /// <summary>It could not be produced, and waits until somebody asks for it again.</summary>
    public const string Mend = "mend";

    public const string Mail = "mail";

    public const string Pec = "pec";

    public const string Print = "print";
}
