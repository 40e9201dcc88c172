using System.Globalization;
using System.Text.RegularExpressions;
using Billing.Pricing.Calendar;
using NodaTime.Text;

namespace Billing.Inputs.Sii;

/// <summary>Only a flow's name tells when it was made, and so which of two versions is the later.</summary>
internal static partial class FlowName
{
    public const string Shape = "<distributor VAT>_<user VAT>_<yyyyMM>_<code>_<yyyyMMddHHmmss>_<n>DPnnnn_R.xml";

    private static readonly LocalDateTimePattern Timestamp = LocalDateTimePattern.CreateWithInvariantCulture(
        "uuuuMMddHHmmss"
    );

    public static Stamp? StampOf(string fileName, bool rectification) =>
        Ending().Match(fileName) is { Success: true } name
        && Timestamp.Parse(name.Groups["at"].Value) is { Success: true } at
        && Rome.BillableDays.Contains(at.Value.Date)
            ? new Stamp(
                at.Value,
                rectification,
                name.Groups["n"] is { Success: true } n ? int.Parse(n.ValueSpan, CultureInfo.InvariantCulture) : 0
            )
            : null;

    public static string TextOf(Stamp stamp) => $"{Timestamp.Format(stamp.At)}_{stamp.Sequence}";

    [GeneratedRegex("_(?<at>[0-9]{14})(?![0-9])(?:_(?<n>[0-9]{1,9}))?")]
    private static partial Regex Ending();
}
