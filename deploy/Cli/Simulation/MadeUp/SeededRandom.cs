namespace Billing.Cli.Simulation.MadeUp;

/// <summary>
/// Chance without state: the same seed and question always get the same answer, in whatever order they are asked.
/// </summary>
internal readonly record struct SeededRandom(int Seed)
{
    /// <returns>From 0 up to 1, which is left out.</returns>
    public decimal Roll(string question, int turn = 0)
    {
        var state = Stir(Stir((uint)Seed) ^ (uint)turn);
        foreach (var letter in question)
        {
            state = Stir(state ^ letter);
        }

        return state % 1_000_000 / 1_000_000m;
    }

    public decimal Between(string question, decimal least, decimal most, int turn = 0) =>
        least + ((most - least) * Roll(question, turn));

    public bool Chance(string question, decimal share, int turn = 0) => Roll(question, turn) < share;

    public T Pick<T>(string question, params IReadOnlyList<T> choices) =>
        choices[(int)(Roll(question) * choices.Count)];

    private static ulong Stir(ulong state)
    {
        var product = unchecked((state + 1) * 0x9E3779B97F4A7C15);
        return product ^ (product >> 29);
    }
}
