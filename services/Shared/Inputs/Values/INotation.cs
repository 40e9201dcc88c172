namespace Billing.Inputs.Values;

/// <summary>How a file writes numbers and dates. A field that is written otherwise is refused.</summary>
internal interface INotation
{
    /// <summary>People may write a choice in Italian, and a code with spaces. A program keeps to its format.</summary>
    bool IsWrittenByPeople => false;

    decimal ParseNumber(Field field);

    LocalDate ParseDay(Field field);
}
