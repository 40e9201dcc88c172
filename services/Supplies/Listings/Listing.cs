using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Listings;

/// <summary>What a supply is found and counted by. Days are ISO text, which sorts as they do.</summary>
/// <param name="Words">Its POD, name, tax code and VAT number, as a search compares them.</param>
internal sealed record Listing(string Words, string FirstDay, string LastDay)
{
    public static Listing From(SupplyContract contract)
    {
        var words = SearchWords.Split(
            $"{contract.Pod} {contract.Holder.Customer} {contract.TaxCode} {contract.VatNumber}"
        );
        return new Listing(string.Join(' ', words), contract.FirstDay.Iso(), contract.Days.To.Iso());
    }
}
