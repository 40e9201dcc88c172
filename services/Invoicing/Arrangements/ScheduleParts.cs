using Billing.Inputs;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pricing;

namespace Billing.Invoicing.Arrangements;

/// <summary>The days and amounts that a request for a schedule comes to.</summary>
internal static class ScheduleParts
{
    private const int MostParts = 120;
    private const int MostMonthsApart = 12;
    private const int MostYears = 10;
    private const decimal Cent = 0.01m;

    /// <returns>Null if parts can be built from it.</returns>
    public static string? FindMistakeInRequest(ScheduleRequest request, LocalDate today) =>
        request switch
        {
            { Parts: { } parts, Count: null, FirstOn: null, EveryMonths: null } => FindMistakeInGiven(parts),
            { Parts: null, Count: < 1 or > MostParts } => $"count must be from 1 to {MostParts}",
            { Parts: null, EveryMonths: < 1 or > MostMonthsApart } =>
                $"every_months must be from 1 to {MostMonthsApart}",
            { Parts: null, Count: not null, FirstOn: { } first } => FindDayTooFar(first, today),
            _ => "give either count and first_on, or parts",
        };

    /// <summary>Of equal parts, the first ones take the cents that do not divide.</summary>
    public static List<SchedulePart> Build(ScheduleRequest request, decimal total)
    {
        if (request is not { Count: { } count, FirstOn: { } first })
        {
            return [.. (request.Parts ?? []).Select(part => part with { Amount = Round.Cents(part.Amount) })];
        }

        var least = Math.Floor(total / Cent / count) * Cent;
        var oddCents = (total - (least * count)) / Cent;
        var monthsApart = request.EveryMonths ?? 1;
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => new SchedulePart(
                    first.PlusMonths(index * monthsApart),
                    index < oddCents ? least + Cent : least
                )),
        ];
    }

    /// <param name="leastPart">A smaller amount would be carried, and not asked for.</param>
    public static string? FindMistakeInParts(
        List<SchedulePart> parts,
        decimal total,
        decimal leastPart,
        LocalDate today
    )
    {
        var sum = parts.Sum(part => part.Amount);
        if (sum != total)
        {
            return $"the parts add up to {sum} EUR, but the bills ask for {Round.Cents(total)}";
        }

        var least = Round.Cents(Math.Max(Cent, leastPart));
        if (parts.Exists(part => part.Amount < least))
        {
            return $"each part must be at least {least} EUR";
        }

        return parts[0].On < today ? "the first part cannot be due before today" : FindDayTooFar(parts[^1].On, today);
    }

    private static string? FindMistakeInGiven(IReadOnlyList<SchedulePart?> given)
    {
        var parts = given.OfType<SchedulePart>().ToList();
        if (parts.Count is < 1 or > MostParts || parts.Count != given.Count)
        {
            return $"give from 1 to {MostParts} parts, each with its day and amount";
        }

        if (parts.Zip(parts.Skip(1)).Any(pair => pair.Second.On <= pair.First.On))
        {
            return "each part must be due after the one before";
        }

        var mistakes = parts.Select(part => SupplyOrders.Euros("amount", part.Amount, least: Cent));
        return mistakes.FirstOrDefault(mistake => mistake is not null);
    }

    private static string? FindDayTooFar(LocalDate day, LocalDate today) =>
        day > today.PlusYears(MostYears) ? $"no part can be due more than {MostYears} years from today" : null;
}
