using Billing.Inputs.Values;

namespace Billing.Inputs.Messages;

/// <summary>One of a message's rows, and the fields that readings and curves share.</summary>
internal sealed record MessageRow(JsonFields Fields, int Line, Stamp Stamp)
{
    public Pod ReadPod() => Fields.RequiredText("pod").ToPod();

    public void AllowOnlyCommonFieldsAnd(string[] valueFields) =>
        Fields.AllowOnly(["pod", "day", "quality", "validated", "cancels", .. valueFields]);

    /// <summary>
    /// Whether the row withdraws the day's earlier versions. It must then have none of <paramref name="valueFields"/>.
    /// </summary>
    public bool IsCancellation(string[] valueFields)
    {
        var cancels = Fields.OptionalFlag("cancels") ?? false;
        if (cancels && Array.Find(valueFields, Fields.Has) is { } given)
        {
            throw new RefusalException($"a row that cancels has no {given}");
        }

        return cancels;
    }

    /// <summary>A reading without its registers.</summary>
    /// <param name="measure">Where its day and its peak are.</param>
    public RegisterReading StartReading(JsonFields measure) =>
        new()
        {
            Pod = ReadPod(),
            Day = ReadDay(measure),
            Stamp = Stamp,
            Quality = Fields.OptionalText("quality")?.ToEnum<Quality>() ?? Quality.Actual,
            Validated = Fields.OptionalFlag("validated") ?? true,
            PeakKw = measure.OptionalNumber("peak_kw")?.ToNumber(Bounds.PeakKw),
        };

    private LocalDate ReadDay(JsonFields measure)
    {
        var field = measure.RequiredText("day");
        var day = field.ToDay();
        return day <= Stamp.At.Date ? day : throw field.Refusal("is after sent_at");
    }
}
