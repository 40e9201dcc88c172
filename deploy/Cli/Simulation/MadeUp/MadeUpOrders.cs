using Billing.Inputs;

namespace Billing.Cli.Simulation.MadeUp;

/// <summary>
/// Orders of customers who are plainly made up, in real towns. The number gives the POD, the name and the codes.
/// </summary>
internal static class MadeUpOrders
{
    private static readonly Town[] Towns =
    [
        new("00184", "Roma", "RM"),
        new("20121", "Milano", "MI"),
        new("80133", "Napoli", "NA"),
        new("10122", "Torino", "TO"),
        new("40121", "Bologna", "BO"),
        new("50122", "Firenze", "FI"),
        new("70121", "Bari", "BA"),
        new("90133", "Palermo", "PA"),
        new("35122", "Padova", "PD"),
        new("47121", "Forlì", "FC"),
        new("06121", "Perugia", "PG"),
        new("09124", "Cagliari", "CA"),
        new("38122", "Trento", "TN"),
        new("73100", "Lecce", "LE"),
        new("67100", "L'Aquila", "AQ"),
        new("55100", "Lucca", "LU"),
    ];

    private static readonly string[] Streets =
    [
        "Via di Prova",
        "Viale dell'Esempio",
        "Piazza del Campione",
        "Corso del Modello",
    ];

    private static readonly string[] Trades =
    [
        "Panificio",
        "Officina",
        "Bar",
        "Lavanderia",
        "Ferramenta",
        "Tipografia",
        "Gelateria",
        "Falegnameria",
    ];

    /// <summary>A resident of 3 kW, read by band, with variable bills by e-mail and direct debit.</summary>
    public static SupplyOrder Household(int number, string offer, LocalDate start, decimal annualKwh)
    {
        var random = new SeededRandom(number);
        var town = random.Pick("town", Towns);
        var street = random.Pick("street", Streets);
        var door = (int)random.Between("door", 1, 120);
        return new SupplyOrder
        {
            Pod = MadeUpCodes.PodFor(number),
            Customer = $"Cliente Esempio {number:D3}",
            TaxCode = MadeUpCodes.TaxCode(number),
            Address = $"{street} {door}",
            Postcode = town.Postcode,
            City = town.City,
            Province = town.Province,
            Email = $"cliente{number}@example.com",
            Offer = offer,
            Start = start,
            Use = Use.Resident,
            Kw = 3,
            Treatment = Treatment.Bands,
            AnnualKwh = annualKwh,
            Payment = Payment.DirectDebit,
            Iban = MadeUpCodes.Iban(number),
            Delivery = Delivery.Email,
            Canone = true,
        };
    }

    public static SupplyOrder Garage(int number, string offer, LocalDate start, decimal annualKwh) =>
        Household(number, offer, start, annualKwh) with
        {
            Use = Use.OtherUse,
            Kw = 1.5m,
            Canone = false,
        };

    public static SupplyOrder Business(int number, string offer, LocalDate start, decimal annualKwh, decimal kw)
    {
        var trade = new SeededRandom(number).Pick("trade", Trades);
        return Household(number, offer, start, annualKwh) with
        {
            Customer = $"{trade} Esempio {number} S.r.l.",
            TaxCode = null,
            VatNumber = MadeUpCodes.VatNumber(number),
            Use = Use.Business,
            Kw = kw,
            Canone = false,
        };
    }

    private sealed record Town(string Postcode, string City, string Province);
}
