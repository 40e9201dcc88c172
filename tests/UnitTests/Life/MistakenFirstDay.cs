namespace Billing.UnitTests.Life;

/// <summary>
/// The POD's first supply is entered with a wrong first day. The office corrects it on a day of its own, or sooner if
/// it must enter something that the wrong day rules out.
/// </summary>
internal sealed class MistakenFirstDay(Diary diary, TrueSupply supply, LocalDate entered)
{
    private const int MostDaysEarly = 30;
    private const int MostDaysLate = 50;

    public LocalDate Entered => entered;

    /// <returns>Null if the day is entered rightly.</returns>
    public static MistakenFirstDay? Plan(Random random, Diary diary, TrueSupply supply)
    {
        var entered = supply.Start.PlusDays(random.Next(-MostDaysEarly, MostDaysLate));
        if (!random.OneIn(3) || entered == supply.Start)
        {
            return null;
        }

        var mistake = new MistakenFirstDay(diary, supply, entered);
        diary.Plan(supply.Start.PlusDays(random.Next(1, 200)), pod => mistake.Correct(pod[supply.Holder]));
        return mistake;
    }

    public void MakeRoomFor(LocalDate day, Office office)
    {
        if (day <= entered)
        {
            Correct(office);
        }
    }

    private void Correct(Office office)
    {
        if (office.Supply.FirstDay == supply.Start)
        {
            return;
        }

        var kind = entered > supply.Start ? Happening.FirstDayBroughtForward : Happening.FirstDayPutOff;
        diary.Tell(office.Today, $"{supply.Name} began on {supply.Start.Iso()}, and not on {entered.Iso()}", kind);
        office.Do(registry => registry.CorrectFirstDay(supply.Start, supply.Holder));
    }
}
