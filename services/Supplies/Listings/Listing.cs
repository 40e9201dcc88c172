using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Listings;

/// <summary>What a supply is found and counted by. Days are ISO text, which sorts as they do.</summary>
/// <param name="Words">Its POD, name, codes and contacts, as a search compares them.</param>
internal sealed record Listing(string Words, string FirstDay, string LastDay)
{
    public static Listing From(SupplyContract contract)
    {
        var words = SearchWords.ForHolder(contract.Pod, contract.CurrentLink.Details);
        return new Listing(words, contract.FirstDay.Iso(), contract.Days.To.Iso());
    }
}
