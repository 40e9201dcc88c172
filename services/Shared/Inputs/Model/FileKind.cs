namespace Billing.Inputs;

public enum FileKind
{
    Unknown,
    Archive,
    Supplies,
    Events,
    Offer,
    SiiFlow,
    Rcu,
    CurveExport,
    GmePrices,
    MonthlyPun,
    Rates,
    PortaleOfferte,
    Components,
    ResidualProfile,
    BankFile,
    SdiReceipt,
    DistributorMessage,
}
