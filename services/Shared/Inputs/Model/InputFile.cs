using System.Text.Json.Serialization;

namespace Billing.Inputs;

/// <param name="Name">A file inside a zip is named <c>outer.zip/inner.xml</c>.</param>
/// <param name="Pod">For a file that names no POD itself.</param>
public sealed record InputFile(string Name, byte[] Content, Pod? Pod = null)
{
    /// <summary>Set for a file that came through the broker. It is then read with that distributor's rights.</summary>
    public Sender? Sender { get; init; }
}

public enum FileKind
{
    Unknown,
    Archive,
    Supplies,
    Events,
    Offer,
    SiiFlow,
    Rcu,
    CurveExport,
    GmePrices,
    MonthlyPun,
    Rates,
    PortaleOfferte,
    Components,
    ResidualProfile,
    BankFile,
    SdiReceipt,
    DistributorMessage,
}

/// <summary>Why a row was set aside or, without a line, why the file was.</summary>
public sealed record Problem(int? Line, string Cause)
{
    public string In(string file) => Line is null ? $"{file}: {Cause}" : $"{file}:{Line}: {Cause}";
}

/// <param name="SupplierVat">Flows addressed to another user are refused. Null accepts any.</param>
/// <param name="Now">When the file arrived. It stamps data that carries no time of its own.</param>
public sealed record ReadOptions(string? SupplierVat, LocalDateTime Now, SiiCodes Codes);

/// <param name="Content">The good rows. Null when the whole file is refused.</param>
public sealed record ReadResult(FileKind Kind, FileContent? Content, IReadOnlyList<Problem> Problems)
{
    /// <summary>What the operator should know, although nothing was refused.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>
    /// What the file's name or upload adds to its meaning, such as a flow's timestamp or a curve's POD.
    /// Two files with the same bytes are the same import only if this is the same too.
    /// </summary>
    [JsonIgnore]
    public string Context { get; init; } = "";
}
