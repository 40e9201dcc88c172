namespace Billing.Cli.Simulation.MadeUp;

/// <summary>The ids of the five offers that ship with the product.</summary>
internal static class ShippedOfferIds
{
    public const string Poste = "poste-luce";
    public const string Dodeka = "polis-dodeka";
    public const string Placet = "metanosud-placet";
    public const string Enostra = "enostra-pertinenze";
    public const string Estia = "estia-lavoro";
}
