using Billing.Inputs;

namespace Billing.Cli.Simulation.MadeUp;

/// <summary>
/// Orders of customers who are plainly made up, in real towns. The number gives the POD, the name and the codes.
/// </summary>
internal static class MadeUpOrders
{
    private static readonly (string Postcode, string City, string Province)[] Towns =
    [
        ("00184", "Roma", "RM"),
        ("20121", "Milano", "MI"),
        ("80133", "Napoli", "NA"),
        ("10122", "Torino", "TO"),
        ("40121", "Bologna", "BO"),
        ("50122", "Firenze", "FI"),
        ("70121", "Bari", "BA"),
        ("90133", "Palermo", "PA"),
        ("35122", "Padova", "PD"),
        ("47121", "Forlì", "FC"),
        ("06121", "Perugia", "PG"),
        ("09124", "Cagliari", "CA"),
        ("38122", "Trento", "TN"),
        ("73100", "Lecce", "LE"),
        ("67100", "L'Aquila", "AQ"),
        ("55100", "Lucca", "LU"),
    ];

    /// <summary>A resident of 3 kW, read by band, with variable bills by e-mail and direct debit.</summary>
    public static SupplyOrder Household(int number, string offer, LocalDate start, decimal annualKwh)
    {
        var dice = new SeededRandom(number);
        var (postcode, city, province) = dice.Pick("town", Towns);
        return new SupplyOrder
        {
            Pod = MadeUpCodes.PodFor(number),
            Customer = $"Cliente Esempio {number:D3}",
            TaxCode = MadeUpCodes.TaxCode(number),
            Address =
                $"{dice.Pick("street", "Via di Prova", "Viale dell'Esempio", "Piazza del Campione", "Corso del Modello")} {(int)dice.Between("door", 1, 120)}",
            Postcode = postcode,
            City = city,
            Province = province,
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

    public static SupplyOrder Business(int number, string offer, LocalDate start, decimal annualKwh, decimal kw) =>
        Household(number, offer, start, annualKwh) with
        {
            Customer =
                $"{new SeededRandom(number).Pick("trade", "Panificio", "Officina", "Bar", "Lavanderia", "Ferramenta", "Tipografia", "Gelateria", "Falegnameria")} Esempio {number} S.r.l.",
            TaxCode = null,
            VatNumber = MadeUpCodes.VatNumber(number),
            Use = Use.Business,
            Kw = kw,
            Canone = false,
        };
}
