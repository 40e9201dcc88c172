using Billing.Platform.Storage;

namespace Billing.Invoicing.Dunning.Suspensions;

/// <summary>Whether the latest RCU extract says that a point cannot be disconnected.</summary>
/// <param name="Id">The POD.</param>
/// <param name="From">The first day of the extract's month.</param>
internal sealed record ExtractProtection(string Id, bool Protected, LocalDate From, string Source) : IDocument
{
    public static string StreamPrefix => "extract_protection";

    /// <returns>Null if the row says nothing of it.</returns>
    public static ExtractProtection? FromRow(SourcedTechnicalData row) =>
        row.Data.Disconnectable is { } disconnectable
            ? new ExtractProtection(row.Data.Pod.ToString(), !disconnectable, row.Data.From, row.Source)
            : null;

    /// <summary>Where two extracts of one month differ, the one that protects wins, whichever came first.</summary>
    public bool Replaces(ExtractProtection? known) =>
        known is null || From > known.From || (From == known.From && Protected && !known.Protected);
}
