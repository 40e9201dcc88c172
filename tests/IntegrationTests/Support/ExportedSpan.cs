using System.Diagnostics;
using System.Text;

namespace Billing.IntegrationTests.Support;

/// <summary>A span as OTLP carries it. The numbers are those of its protobuf fields.</summary>
/// <param name="Links">The ids of the spans that it is linked to.</param>
internal sealed record ExportedSpan(
    string Process,
    ActivityTraceId Trace,
    string Id,
    string Parent,
    string Name,
    Dictionary<string, string> Tags,
    List<string> Links
)
{
    public static IEnumerable<ExportedSpan> In(byte[] batch) =>
        from process in Fields(batch)[1].Select(Fields)
        let name = TagsOf(Fields(process[1].Single())[1])["service.name"]
        from span in process[2].SelectMany(scope => Fields(scope)[2]).Select(Fields)
        select new ExportedSpan(
            name,
            ActivityTraceId.CreateFromBytes(span[1].Single()),
            Hex(span[2]),
            Hex(span[4]),
            Text(span[5]),
            TagsOf(span[9]),
            [.. span[13].Select(link => Hex(Fields(link)[2]))]
        );

    private static Dictionary<string, string> TagsOf(IEnumerable<byte[]> pairs) =>
        pairs
            .Select(Fields)
            .DistinctBy(pair => Text(pair[1]))
            .ToDictionary(pair => Text(pair[1]), pair => Text(pair[2].SelectMany(value => Fields(value)[1])));

    private static string Hex(IEnumerable<byte[]> field) => Convert.ToHexString(field.SingleOrDefault() ?? []);

    private static string Text(IEnumerable<byte[]> field) => Encoding.UTF8.GetString(field.SingleOrDefault() ?? []);

    /// <summary>A message's strings, bytes and inner messages. Its numbers are passed over.</summary>
    private static ILookup<int, byte[]> Fields(byte[] message)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        List<(int Number, byte[] Value)> fields = [];
        while (reader.BaseStream.Position < message.Length)
        {
            var (number, wireType) = Math.DivRem(reader.Read7BitEncodedInt(), 8);
            if (wireType == 2)
            {
                fields.Add((number, reader.ReadBytes(reader.Read7BitEncodedInt())));
            }
            else
            {
                _ = wireType switch
                {
                    0 => reader.Read7BitEncodedInt64(),
                    1 => reader.ReadInt64(),
                    _ => reader.ReadInt32(),
                };
            }
        }

        return fields.ToLookup(field => field.Number, field => field.Value);
    }
}
