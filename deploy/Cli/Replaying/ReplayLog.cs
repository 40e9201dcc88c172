namespace Billing.Cli.Replaying;

/// <summary>Tells the user how a replay is going, and counts the files and rows that were refused.</summary>
internal sealed class ReplayLog(TextWriter progress)
{
    public int Refusals { get; private set; }

    public void Refuse(string refusal)
    {
        Refusals++;
        progress.WriteLine($"refused: {refusal}");
    }

    public void Note(string note) => progress.WriteLine($"note: {note}");

    public void DayEnded(LocalDate day, string work) => progress.WriteLine($"{day.Iso()}  {work}");
}
