using Billing.Inputs.Values;

namespace Billing.Inputs.Messages;

/// <summary>One of a message's rows, and the fields that readings and curves share.</summary>
internal sealed record MessageRow(JsonFields Fields, int Line, Stamp Stamp)
{
    public Pod Pod => Fields.RequiredText("pod").Pod();

    /// <summary>A reading without its registers.</summary>
    /// <param name="measure">Where its day and its peak are.</param>
    public RegisterReading Heading(JsonFields measure) =>
        new()
        {
            Pod = Pod,
            Day =
                measure.RequiredText("day") is var day && day.Day() <= Stamp.At.Date
                    ? day.Day()
                    : throw day.Refusal("is after sent_at"),
            Stamp = Stamp,
            Quality = Fields.Text("quality")?.Choice<Quality>() ?? Quality.Actual,
            Validated = Fields.Flag("validated") ?? true,
            PeakKw = measure.Number("peak_kw")?.Number(Bounds.PeakKw),
        };

    /// <summary>
    /// Whether the row withdraws the day's earlier versions. It then has none of <paramref name="values"/>.
    /// </summary>
    public bool Cancels(string[] values)
    {
        var cancels = Fields.Only(["pod", "day", "quality", "validated", "cancels", .. values]).Flag("cancels")
            ?? false;
        return cancels && Array.Find(values, Fields.Has) is { } value
            ? throw new RefusalException($"a row that cancels has no {value}")
            : cancels;
    }
}
