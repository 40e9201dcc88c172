using Billing.Gateway.DryRuns;
using Billing.ServiceDefaults.Files;

namespace Billing.Gateway.Files;

/// <summary>The record that a file would get, and what its import would do.</summary>
public sealed record TriedFile(FileRecord File, DryRunEffect Effect);
