using Billing.Inputs;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.BankTables;

/// <param name="InUse">False if it is removed.</param>
/// <param name="Reason">It may be left out of a new mapping.</param>
internal sealed record BankTableChanged(BankTableMapping Mapping, bool InUse, LocalDate On, string? Reason);

/// <summary>How a bank's table is read, as the office has mapped it. The payments' lock guards it.</summary>
/// <param name="History">Oldest first.</param>
internal sealed record BankTable(
    string Id,
    BankTableMapping Mapping,
    bool InUse,
    IReadOnlyList<BankTableChanged> History
) : IDocument
{
    public static string StreamPrefix => "bank_table";

    public static string IdOf(BankTableMapping mapping) => Fingerprint.Compute(mapping.Name.ToUpperInvariant());

    public static BankTable Start(BankTableChanged changed) =>
        new(IdOf(changed.Mapping), changed.Mapping, changed.InUse, [changed]);

    public BankTable Apply(BankTableChanged changed) => new(Id, changed.Mapping, changed.InUse, [.. History, changed]);
}
