using Marten;

namespace Billing.Platform.DryRuns;

/// <summary>Says what a dry run comes to in money. Only the service that keeps the accounts has one.</summary>
public interface IDryRunReporter
{
    /// <returns>The supply that a written document touches, or null.</returns>
    SupplyId? FindSupply(object document);

    /// <param name="real">Sees what is committed.</param>
    /// <param name="tried">Sees what the dry run has made of that.</param>
    Task<List<SupplyEffect>> Compare(IQuerySession real, IQuerySession tried, IReadOnlyList<SupplyId> supplies);
}
