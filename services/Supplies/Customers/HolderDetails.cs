using Billing.Inputs;
using Billing.Supplies.Listings;

namespace Billing.Supplies.Customers;

/// <summary>
/// Who someone is, and how they are reached. A customer has these, and so has each of their supplies, which may differ
/// from the customer's in what was entered for that supply alone.
/// </summary>
internal sealed record HolderDetails(string Name)
{
    public string? TaxCode { get; init; }

    public string? VatNumber { get; init; }

    public string? Email { get; init; }

    public string? Pec { get; init; }

    public string? Phone { get; init; }

    /// <summary>Null where each supply's own address serves.</summary>
    public StreetAddress? LegalAddress { get; init; }

    /// <summary>Null where the legal address serves.</summary>
    public StreetAddress? PostalAddress { get; init; }

    /// <summary>A firm's tax code is often its VAT number, so a code is looked for among both.</summary>
    internal IEnumerable<string> Codes => new[] { TaxCode, VatNumber }.OfType<string>();

    public static HolderDetails From(SupplyOrder order) =>
        new(order.Customer)
        {
            TaxCode = order.TaxCode,
            VatNumber = order.VatNumber,
            Email = order.Email,
            Pec = order.Pec,
            Phone = order.Phone,
            LegalAddress = order.LegalAddress,
            PostalAddress = order.PostalAddress,
        };

    public SupplyOrder ApplyTo(SupplyOrder order) =>
        order with
        {
            Customer = Name,
            TaxCode = TaxCode,
            VatNumber = VatNumber,
            Email = Email,
            Pec = Pec,
            Phone = Phone,
            LegalAddress = LegalAddress,
            PostalAddress = PostalAddress,
        };

    public IEnumerable<string> FindMistakes()
    {
        string?[] outcomes =
        [
            SupplyOrders.Text("name", Name),
            .. SupplyOrders.MistakesInCodes(TaxCode, VatNumber),
            .. SupplyOrders.MistakesInContacts(Email, Pec, Phone),
            .. SupplyOrders.Mistakes("legal_address", LegalAddress),
            .. SupplyOrders.Mistakes("postal_address", PostalAddress),
        ];
        return outcomes.OfType<string>();
    }

    public bool SharesACodeWith(HolderDetails other) => Codes.Intersect(other.Codes).Any();

    public bool HasCodesOf(HolderDetails other) => TaxCode == other.TaxCode && VatNumber == other.VatNumber;

    /// <summary>Case, accents, signs and the order of the words do not count.</summary>
    public bool HasNameOf(HolderDetails other) => SortWords(Name).SequenceEqual(SortWords(other.Name));

    /// <summary>Whether the two could be different people. A code that only one of them has is no difference.</summary>
    public bool Contradicts(HolderDetails other) =>
        !HasNameOf(other) || Differ(TaxCode, other.TaxCode) || Differ(VatNumber, other.VatNumber);

    /// <summary>With the other's codes and contacts, where it has none.</summary>
    public HolderDetails CompletedBy(HolderDetails other) =>
        this with
        {
            TaxCode = TaxCode ?? other.TaxCode,
            VatNumber = VatNumber ?? other.VatNumber,
            Email = Email ?? other.Email,
            Pec = Pec ?? other.Pec,
            Phone = Phone ?? other.Phone,
        };

    /// <summary>A supply's details under a customer whom it joins. Its name, codes and contacts stay.</summary>
    public HolderDetails Joining(HolderDetails customer) =>
        this with
        {
            Pec = Pec ?? customer.Pec,
            Phone = Phone ?? customer.Phone,
            LegalAddress = customer.LegalAddress ?? LegalAddress,
            PostalAddress = customer.PostalAddress ?? PostalAddress,
        };

    /// <summary>
    /// A supply's details once its customer's have changed. It keeps a name, a code or an e-mail address of its own.
    /// </summary>
    public HolderDetails Following(HolderDetails before, HolderDetails after)
    {
        var takesName = before.Name != after.Name && HasNameOf(before);
        var takesEmail = before.Email != after.Email && (Email is null || Email == before.Email);
        var followed = new HolderDetails(takesName ? after.Name : Name)
        {
            TaxCode = TaxCode == before.TaxCode ? after.TaxCode : TaxCode,
            VatNumber = VatNumber == before.VatNumber ? after.VatNumber : VatNumber,
            Email = takesEmail ? after.Email : Email,
            Pec = before.Pec == after.Pec ? Pec : after.Pec,
            Phone = before.Phone == after.Phone ? Phone : after.Phone,
            LegalAddress = before.LegalAddress == after.LegalAddress ? LegalAddress : after.LegalAddress,
            PostalAddress = before.PostalAddress == after.PostalAddress ? PostalAddress : after.PostalAddress,
        };

        // Its only code may be the one that the customer has lost.
        return followed.Codes.Any() ? followed : followed.WithCodesOf(after);
    }

    public HolderDetails WithCodesOf(HolderDetails other) =>
        this with
        {
            TaxCode = other.TaxCode,
            VatNumber = other.VatNumber,
        };

    private static bool Differ(string? one, string? other) => one is not null && other is not null && one != other;

    private static IEnumerable<string> SortWords(string name) => SearchWords.Split(name).Order(StringComparer.Ordinal);
}
