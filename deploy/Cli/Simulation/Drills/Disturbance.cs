using Billing.Stack;

namespace Billing.Cli.Simulation.Drills;

/// <summary>What a drill does to a replay.</summary>
/// <param name="Kills">Of each process.</param>
/// <param name="Disorder">Whether every message is delivered twice and out of order.</param>
internal sealed record Disturbance(int Seed, int Copies, int Kills, bool Disorder)
{
    public static Disturbance None { get; } = new(0, Copies: 1, Kills: 0, Disorder: false);

    public StackOptions ApplyTo(StackOptions options) =>
        options with
        {
            Copies = Copies,
            Disorder = Disorder ? Seed : null,
        };
}
