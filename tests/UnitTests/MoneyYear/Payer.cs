using Billing.Invoicing.Bills;

namespace Billing.UnitTests.MoneyYear;

/// <summary>A made-up customer. Many share a first name, and many have bills of the very same amount.</summary>
/// <param name="Instalment">What each of their bills is for. Null if that varies.</param>
internal sealed record Payer(string Name, int BillingDay, decimal? Instalment, bool IsOftenLate)
{
    private const int Letters = 26;

    public required IReadOnlyList<SupplyId> Supplies { get; init; }

    /// <summary>Oldest first.</summary>
    public List<Bill> Bills { get; } = [];

    /// <summary>The bills that they will pay together with the next.</summary>
    public List<Bill> PutOff { get; } = [];

    public static Payer Draw(int number, MoneyOffice office, Random random)
    {
        var surname = $"PROVA{(char)('A' + (number / Letters))}{(char)('A' + (number % Letters))}";
        var name = $"{random.OneOf("CLIENTE", "UTENTE", "PERSONA")} {surname}";
        var payment = random.OneOf(Payment.DirectDebit, Payment.Transfer);
        var supplies = Enumerable.Range(0, random.OneOf(1, 1, 1, 1, 1, 1, 2, 3));
        return new Payer(
            name,
            random.OneOf(5, 15, 25),
            random.OneOf<decimal?>(50, 80, null, null, null),
            random.OneIn(10)
        )
        {
            Supplies = [.. supplies.Select(_ => office.AddSupply(name, payment))],
        };
    }
}
