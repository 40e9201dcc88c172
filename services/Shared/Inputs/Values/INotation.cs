namespace Billing.Inputs.Values;

/// <summary>How a file writes numbers and dates. A field that is written otherwise is refused.</summary>
internal interface INotation
{
    decimal ParseNumber(Field field);

    LocalDate ParseDay(Field field);
}
