using System.Globalization;
using CsCheck;

namespace Billing.UnitTests.Support;

internal static class Seeded
{
    /// <summary>
    /// Checks the same cases on every run. A seed given to CsCheck fixes only its first case, so each case gets its
    /// own.
    /// </summary>
    public static void Check<T>(this Gen<T> cases, int count, Action<T> holds)
    {
        var seeds = new Random(2026);
        for (var n = 0; n < count; n++)
        {
            cases.Sample(holds, seed: new PCG(1, (ulong)seeds.NextInt64()).ToString(), iter: 1, threads: 1);
        }
    }

    /// <summary>For a case that is easier to draw step by step.</summary>
    public static void Check(int count, Action<Random> holds) =>
        Gen.Int[0, int.MaxValue].Check(count, seed => holds(new Random(seed)));

    /// <summary>The environment variable has one seed, or a range such as <c>1-500</c>.</summary>
    public static List<int> ReadSeeds(string variable, string usual)
    {
        var range = Environment.GetEnvironmentVariable(variable) ?? usual;
        var ends = Array.ConvertAll(range.Split('-'), end => int.Parse(end, CultureInfo.InvariantCulture));
        return [.. Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)];
    }

    public static T OneOf<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static bool OneIn(this Random random, int chances) => random.Next(chances) == 0;

    public static LocalDate DayIn(this Random random, DayRange days) => days.From.PlusDays(random.Next(days.Count));

    public static List<T> Shuffled<T>(this Random random, IEnumerable<T> items) =>
        [.. items.OrderBy(_ => random.Next())];

    /// <summary>Every item, some of them twice, in any order.</summary>
    public static List<T> Jumbled<T>(this Random random, IReadOnlyList<T> items) =>
        random.Shuffled(items.Concat(items.Where(_ => random.OneIn(3))));
}
