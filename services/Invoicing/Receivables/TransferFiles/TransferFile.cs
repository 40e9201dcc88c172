using System.Text.Json.Serialization;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.TransferFiles;

internal enum TransferFormat
{
    /// <summary>pain.001.001.09.</summary>
    [JsonStringEnumMemberName("pain.001")]
    Pain001,

    /// <summary>CBIPaymentRequest.00.04.01.</summary>
    Cbi,

    /// <summary>The same, inside CBIBdyPaymentRequest.00.04.01.</summary>
    CbiEnvelope,
}

/// <summary>A file of credit transfers, which pay refunds. The payments' lock guards it.</summary>
/// <param name="Id">Its MsgId.</param>
/// <param name="Day">The day on which the bank is asked to pay.</param>
internal sealed record TransferFile(
    string Id,
    TransferFormat Format,
    LocalDate Made,
    LocalDate Day,
    IReadOnlyList<RefundTransfer> Transfers
) : IDocument
{
    public static string StreamPrefix => "transfer_file";

    public string? Sha256 { get; init; }

    /// <summary>The EndToEndIds of the transfers that the office has withdrawn.</summary>
    public IReadOnlyList<string> Withdrawn { get; init; } = [];

    public IReadOnlyList<FileDecision> History { get; init; } = [];

    public decimal Total => Transfers.Sum(transfer => transfer.Amount);

    public string DayKey => Day.Iso();

    internal List<RefundTransfer> Standing =>
        [.. Transfers.Where(transfer => !Withdrawn.Contains(transfer.EndToEndId))];

    public static string BuildId(LocalDate made, int number) =>
        $"TR-{made.Iso().Replace("-", "", StringComparison.Ordinal)}-{number:D6}";

    /// <param name="id">A file's, or the EndToEndId of one of its transfers, which is that and a number.</param>
    public static string IdIn(string id) => string.Join('-', id.Split('-').Take(3));
}

/// <param name="Refund">Its id.</param>
/// <param name="Bill">The number of the bill that left the refund, if one did.</param>
internal sealed record RefundTransfer(
    string EndToEndId,
    string Refund,
    string? Bill,
    SupplyId Supply,
    decimal Amount,
    BankParty Payee
);
