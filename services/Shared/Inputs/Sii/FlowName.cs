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

    /// <returns>Null if the name has no timestamp, or one that is not of a billable day.</returns>
    public static Stamp? ParseStamp(string fileName, FlowCode code)
    {
        var match = TimestampAndSequence().Match(fileName);
        if (!match.Success)
        {
            return null;
        }

        var madeAt = Timestamp.Parse(match.Groups["at"].Value);
        if (!madeAt.Success || !Rome.BillableDays.Contains(madeAt.Value.Date))
        {
            return null;
        }

        var digits = match.Groups["sequence"];
        var sequence = digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;
        return new Stamp(madeAt.Value, code.IsRectification, sequence);
    }

    public static string FormatStamp(Stamp stamp) => $"{Timestamp.Format(stamp.At)}_{stamp.Sequence}";

    [GeneratedRegex("_(?<at>[0-9]{14})(?![0-9])(?:_(?<sequence>[0-9]{1,9}))?")]
    private static partial Regex TimestampAndSequence();
}
