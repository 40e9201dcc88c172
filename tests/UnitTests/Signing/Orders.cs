using Billing.Inputs;

namespace Billing.UnitTests.Signing;

/// <summary>For each offer, a made-up order that meets its conditions.</summary>
internal static class Orders
{
    public static SupplyOrder Placet { get; } =
        Example.Order with
        {
            Offer = "metanosud-placet",
            SignedOn = Day("2025-12-01"),
            Start = Day("2026-02-01"),
            AnnualKwh = 1200,
        };

    public static SupplyOrder Poste { get; } = Placet with { Offer = "poste-luce", Use = Use.OtherUse };

    public static SupplyOrder Enostra { get; } =
        Poste with
        {
            Offer = "enostra-pertinenze",
            Payment = Payment.DirectDebit,
            Iban = Example.Iban,
        };

    public static SupplyOrder Dodeka { get; } =
        Enostra with
        {
            Offer = "polis-dodeka",
            Use = Use.Resident,
            Delivery = Delivery.Email,
            Option = PaymentOption.Instalment,
        };

    public static SupplyOrder Estia { get; } =
        Placet with
        {
            Offer = "estia-lavoro",
            Use = Use.Business,
            SignedOn = Day("2023-09-20"),
        };

    /// <summary>The same customer's point elsewhere, taken over from another system.</summary>
    public static SupplyOrder Elsewhere { get; } =
        Example.Order with
        {
            Pod = Pod.Parse("IT999E00000002"),
            Start = Day("2025-01-01"),
        };

    /// <returns>The reasons to refuse it, in one text.</returns>
    public static string Refusal(this SupplyOrder order, QuoteIssued? quote = null) =>
        string.Join("; ", new ContractRegistry().Start(order, quote));

    public static SupplyOrder Signed(this SupplyOrder order, string day) => order with { SignedOn = Day(day) };
}
