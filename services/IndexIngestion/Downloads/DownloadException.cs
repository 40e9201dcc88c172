namespace Billing.IndexIngestion.Downloads;

/// <summary>
/// A download that failed. The message is for the log, so it never quotes the host, which might echo a credential.
/// </summary>
internal sealed class DownloadException(string message) : Exception(message);
