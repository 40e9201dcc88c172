using Billing.Platform.Hosting;
using Billing.Rating.Months;

namespace Billing.Rating;

internal static class RatingGauges
{
    public static Gauge WaitingMonths() =>
        Gauge.Count<MonthState>("billing.months.waiting", "Months that cannot be rated", months =>
            months.Where(month => month.Waiting)
        );
}
