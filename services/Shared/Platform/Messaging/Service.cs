namespace Billing.Platform.Messaging;

public enum Service
{
    Supplies,
    MeterReading,
    IndexIngestion,
    Rating,
    Invoicing,
}
