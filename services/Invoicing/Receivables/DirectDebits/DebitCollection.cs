using System.Text.Json.Serialization;

namespace Billing.Invoicing.Receivables.DirectDebits;

internal enum DebitFormat
{
    /// <summary>CBISDDReqLogMsg.00.01.01.</summary>
    Cbi,

    /// <summary>pain.008.001.08.</summary>
    [JsonStringEnumMemberName("pain.008")]
    Pain008,

    /// <summary>CBI's message, inside CBIBdySDDReq.00.01.01.</summary>
    CbiEnvelope,
}

/// <param name="Id">The SEPA creditor identifier.</param>
/// <param name="Cuc">The code that CBI gave the firm.</param>
internal sealed record Creditor(string Name, string Vat, string Iban, string Id, string Cuc);

/// <param name="Day">The day of collection: a TARGET business day.</param>
internal sealed record DebitOrder(
    string EndToEndId,
    LocalDate Day,
    decimal Amount,
    string Bill,
    BankParty Debtor,
    DebitMandate Mandate
);

/// <param name="IsAmended">The bank is to be told that the debtor's account has changed.</param>
internal sealed record DebitMandate(string Id, LocalDate Signed, bool IsAmended = false);

/// <summary>What goes into one direct debit file. Each day of collection is a batch of its own.</summary>
internal sealed record DebitCollection(
    string MessageId,
    LocalDateTime Created,
    Creditor Creditor,
    IReadOnlyList<DebitOrder> Orders
)
{
    public static string BatchId(string messageId, LocalDate day) =>
        $"{messageId}-{day.Iso().Replace("-", "", StringComparison.Ordinal)}";
}
