using Billing.Platform.Storage;

namespace Billing.Invoicing.Common.Failures;

/// <summary>What is done to accounts and documents by the batch. Each can fail for one of them alone.</summary>
internal enum WorkStep
{
    /// <summary>An account's bills.</summary>
    Billing,

    /// <summary>An account's deadlines.</summary>
    Deadlines,

    /// <summary>The chasing of an account's unpaid bills.</summary>
    Dunning,

    Producing,
    Mailing,
    Printing,

    /// <summary>The handing over of an e-invoice.</summary>
    Sdi,
}

/// <summary>
/// A step that failed for one account or document, and left nothing of it done. It is stored apart from its subject,
/// which may be the very thing that cannot be read or written.
/// </summary>
/// <param name="Subject">The id of the supply, of the document, or of the e-invoice's file.</param>
/// <param name="Round">The run, or the day, that last tried it. Empty if another try has been asked for.</param>
/// <param name="Cause">The type of the exception.</param>
/// <param name="Detail">The exception's own words.</param>
internal sealed record WorkFailure(
    string Id,
    WorkStep Step,
    string Subject,
    LocalDate Since,
    string Round,
    string Cause,
    string Detail
) : IDocument
{
    public static string StreamPrefix => "failure";

    /// <summary>For billing, the day of the latest monthly run that failed. What is due stays as of that day.</summary>
    public LocalDate? RunDay { get; init; }

    public static string IdOf(WorkStep step, string subject) => $"{step.Word()}/{subject}";

    /// <summary>A fault, worded as something that a bill waits for.</summary>
    public static string DescribeWait(Fault fault) => $"the mending of a fault: {fault.Cause}: {fault.Detail}";
}
