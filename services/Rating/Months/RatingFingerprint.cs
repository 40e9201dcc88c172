using System.Text;
using Billing.Platform.Storage;

namespace Billing.Rating.Months;

/// <summary>
/// A hash of a rating's figures, without their sources. It is stored, so any change to the text that is hashed would
/// give a new version to every month that is rated again.
/// </summary>
internal static class RatingFingerprint
{
    public static string Compute(RatedMonth rated)
    {
        var figures = new StringBuilder();
        figures.AppendJoin(' ', rated.Days, rated.Cost?.Kwh.Plain(), rated.Cost?.EstimatedKwh.Plain());
        figures.AppendJoin('\n', rated.WaitsFor);
        foreach (var line in rated.Cost?.Lines ?? [])
        {
            figures.AppendLine();
            figures.AppendJoin(
                ' ',
                line.Section,
                line.Component,
                line.Quota,
                line.Band,
                line.Days,
                line.Quantity.Plain(),
                line.UnitPrice.Plain(),
                line.VatRate?.Plain()
            );
        }

        return Fingerprint.Compute(figures.ToString());
    }
}
