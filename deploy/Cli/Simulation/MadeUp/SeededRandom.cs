namespace Billing.Cli.Simulation.MadeUp;

/// <summary>
/// Random numbers without state. Each draw names its question, and the same seed, question and turn always get the same
/// answer, in whatever order they are asked. So renaming a question changes the made-up data.
/// </summary>
internal readonly record struct SeededRandom(int Seed)
{
    /// <returns>From 0 up to 1, which is left out.</returns>
    public decimal Draw(string question, int turn = 0)
    {
        var state = Mix(Mix((uint)Seed) ^ (uint)turn);
        foreach (var letter in question)
        {
            state = Mix(state ^ letter);
        }

        return state % 1_000_000 / 1_000_000m;
    }

    public decimal Between(string question, decimal least, decimal most, int turn = 0) =>
        least + ((most - least) * Draw(question, turn));

    public bool Chance(string question, decimal share, int turn = 0) => Draw(question, turn) < share;

    public T Pick<T>(string question, params IReadOnlyList<T> choices) =>
        choices[(int)(Draw(question) * choices.Count)];

    private static ulong Mix(ulong state)
    {
        var product = unchecked((state + 1) * 0x9E3779B97F4A7C15);
        return product ^ (product >> 29);
    }
}
