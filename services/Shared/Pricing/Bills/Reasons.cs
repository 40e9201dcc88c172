namespace Billing.Pricing.Bills;

/// <summary>One input that differs between two ratings of a month.</summary>
/// <param name="Before">Null if it played no part before.</param>
/// <param name="After">Null if it plays no part now.</param>
/// <param name="Source">Where the new value came from.</param>
public sealed record Reason(InputKind Kind, string Input, string? Before, string? After, string? Source)
{
    public string Text =>
        (Before, After) switch
        {
            (null, _) => $"{Input} now applies, at {After}",
            (_, null) => $"{Input} no longer applies",
            _ => $"{Input} changed from {Before} to {After}",
        };
}

/// <summary>Says why a month was rated again, by comparing the inputs that its lines kept.</summary>
public static class Reasons
{
    public static IReadOnlyList<Reason> Between(MonthCost before, MonthCost after)
    {
        var reasons = FindDifferences(before, after);

        // Energy that moves between the parts of a month is worth naming only when nothing else explains the change.
        if (reasons.Count > 1)
        {
            reasons.RemoveAll(reason => reason.Input == RatingFacts.KwhByPart);
        }

        var contractChanged = reasons.Exists(reason => reason.Kind == InputKind.Contract);
        if (!contractChanged)
        {
            return reasons;
        }

        var isNoLongerSupplied = after.Lines.Count == 0;
        if (isNoLongerSupplied)
        {
            return reasons.FindAll(reason => reason.Input == RatingFacts.DaysOfSupply);
        }

        return reasons.FindAll(reason => !IsEffectOfContract(reason));
    }

    private static List<Reason> FindDifferences(MonthCost before, MonthCost after)
    {
        var oldFacts = RatingFacts.List(before).ToLookup(fact => (fact.Kind, fact.Name));
        var newFacts = RatingFacts.List(after).ToLookup(fact => (fact.Kind, fact.Name));
        var inputs = newFacts.Concat(oldFacts).Select(facts => facts.Key).Distinct();

        List<Reason> reasons = [];
        foreach (var input in inputs)
        {
            var oldValue = JoinValues(oldFacts[input]);
            var newValue = JoinValues(newFacts[input]);
            if (oldValue != newValue)
            {
                var source = FindNewSource(newFacts[input], oldFacts[input]);
                reasons.Add(new Reason(input.Kind, input.Name, oldValue, newValue, source));
            }
        }

        return [.. reasons.OrderBy(reason => reason.Kind)];
    }

    /// <summary>
    /// A new contract datum brings other rates and bands with it: they are its effects, not further reasons.
    /// </summary>
    private static bool IsEffectOfContract(Reason reason)
    {
        var cameOrWent = reason.Before is null || reason.After is null;
        return cameOrWent && reason.Kind is not (InputKind.Contract or InputKind.Consumption);
    }

    private static string? JoinValues(IEnumerable<RatingFact> facts)
    {
        var values = facts.Select(fact => fact.Value).Distinct().ToList();
        return values.Count == 0 ? null : string.Join(", then ", values);
    }

    /// <summary>The first source that the old rating did not use, or else the first of all.</summary>
    private static string? FindNewSource(IEnumerable<RatingFact> newFacts, IEnumerable<RatingFact> oldFacts)
    {
        var oldSources = oldFacts.Select(fact => fact.Source).ToHashSet();
        var firstFromNewSource = newFacts.FirstOrDefault(fact => !oldSources.Contains(fact.Source));
        return (firstFromNewSource ?? newFacts.FirstOrDefault())?.Source;
    }
}
