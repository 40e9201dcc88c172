using System.Text.Json.Serialization;

namespace Billing.Inputs;

/// <param name="Content">The good rows. Null when the whole file is refused.</param>
public sealed record ReadResult(FileKind Kind, FileContent? Content, IReadOnlyList<Problem> Problems)
{
    /// <summary>What the operator should know, although nothing was refused.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>A column or a sheet of the office's own table holds data and was not read. A note names it.</summary>
    public bool HasUnreadData { get; init; }

    /// <summary>
    /// What the file's name or upload adds to its meaning, such as a flow's timestamp or a curve's POD.
    /// Two files with the same bytes are the same import only if this is the same too.
    /// </summary>
    [JsonIgnore]
    public string Context { get; init; } = "";
}

/// <summary>Why a row was set aside or, without a line, why the file was.</summary>
public sealed record Problem(int? Line, string Cause)
{
    public string In(string file) => Line is null ? $"{file}: {Cause}" : $"{file}:{Line}: {Cause}";
}
