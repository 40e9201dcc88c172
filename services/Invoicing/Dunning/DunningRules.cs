using Billing.Pricing.Calendar;

namespace Billing.Invoicing.Dunning;

/// <summary>The settings of dunning, with the calendar by which its working days are counted.</summary>
internal sealed class DunningRules(ArrearsSettings settings, BandCalendar calendar)
{
    public ArrearsSettings Settings => settings;

    public int CountDaysFromReceipt(Voltage voltage) =>
        voltage switch
        {
            Voltage.Low => settings.SuspensionDays,
            Voltage.Medium => settings.SuspensionDaysMediumVoltage,
        };

    /// <summary>The first day on which a suspension may be asked for, under a notice with these days.</summary>
    public LocalDate FindSuspensionDay(LocalDate received, LocalDate payBy, Voltage voltage) =>
        LocalDate.Max(received.PlusDays(CountDaysFromReceipt(voltage)), AddWorkingDays(payBy));

    private LocalDate AddWorkingDays(LocalDate payBy)
    {
        var followingYear = new DayRange(payBy.PlusDays(1), payBy.PlusYears(1));
        return followingYear.EachDay().Where(IsWorkingDay).ElementAt(settings.WorkingDaysAfterPayBy - 1);
    }

    private bool IsWorkingDay(LocalDate day) =>
        day.DayOfWeek is not (IsoDayOfWeek.Saturday or IsoDayOfWeek.Sunday) && !calendar.IsHoliday(day);
}
