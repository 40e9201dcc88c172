using Billing.Platform.Messaging;
using Billing.Platform.Verifying;

namespace Billing.Gateway.Verifying;

internal sealed record CheckCount(Service Service, string Check, int Records);

/// <param name="Unsettled">
/// How many records differed while messages were under way that may mend them. They are no findings.
/// </param>
/// <param name="Next">The <c>after</c> of the next page. Null on the last.</param>
internal sealed record VerifiedPage(
    IReadOnlyList<CheckCount> Checked,
    IReadOnlyList<Finding> Findings,
    int Unsettled,
    string? Next
);
