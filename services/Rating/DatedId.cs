namespace Billing.Rating;

/// <summary>The id of a quote or a trial: its day, so that ids sort by day, and then a random part.</summary>
internal static class DatedId
{
    private const int RandomLength = 12;

    public static string Create(LocalDate day)
    {
        var random = Guid.NewGuid().ToString("N")[..RandomLength];
        return $"{day.Iso()}-{random}";
    }
}
