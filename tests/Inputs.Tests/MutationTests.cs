using System.Text;
using CsCheck;

namespace Billing.Inputs.Tests;

/// <summary>
/// No damage to a valid file makes a reader throw, lose the file silently, or keep text that cannot be stored.
/// </summary>
public class MutationTests
{
    private const int Rounds = 200;

    private static readonly string[] Splices =
    [
        "",
        "0",
        "-",
        "99999999999999999999999999999999",
        "79228162514264337593543950335",
        "2147483648",
        "999999999",
        "1E99",
        "0,0000000000000000000000000001",
        "\"",
        ",",
        ";",
        "\n",
        "\0",
        "<",
        "</",
        "&#0;",
        "&#xD800;",
        "\\ud800",
        ": ",
        "[",
        "0000-00-00",
        "31/12/9999",
        "😀",
    ];

    private static readonly Gen<Mutation[]> Mutations = Gen.Select(
        Gen.Enum<Damage>(),
        Gen.Int[0, 1_000_000],
        Gen.Int[1, 255],
        Gen.Int[0, Splices.Length - 1],
        (damage, place, size, text) => new Mutation(damage, place, size, Splices[text])
    ).Array[1, 3];

    private enum Damage
    {
        Flip,
        Cut,
        Drop,
        Repeat,
        Insert,
        Digits,
    }

    [Theory]
    [MemberData(nameof(RecognitionTests.Formats), MemberType = typeof(RecognitionTests))]
    public void A_damaged_file_is_read_or_refused(string format) =>
        Survives(damage => damage(ValidFiles.All[format].Content));

    [Fact]
    public void A_damaged_zip_is_read_or_refused() =>
        Survives(damage =>
            damage(Packed.Zip(("a.csv", Utf8(MadeUp.Rates)), ("b.zip", Packed.Zip(("c.yaml", Utf8(MadeUp.Offer))))))
        );

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_workbook_with_a_damaged_part_is_read_or_refused(int damaged)
    {
        var parts = Packed.WorkbookParts(
            Packed.Rows([
                ["month", "F0", "F1", "F2", "F3", "F23"],
                [new DateTime(2026, 1, 1), 0.1, 0.1, 0.1, 0.1, "0,1"],
            ])
        );
        Survives(damage =>
            Packed.Zip(parts.Select((part, index) => index == damaged ? (part.Name, damage(part.Content)) : part))
        );
    }

    private static void Survives(Func<Func<byte[], byte[]>, byte[]> file)
    {
        var seeded = new PCG(1, 2026);
        for (var round = 0; round < Rounds; round++)
        {
            var mutations = Mutations.Generate(seeded, null, out _);
            var content = file(valid => mutations.Aggregate(valid, (bytes, mutation) => mutation.Apply(bytes)));
            var result = Read(content);
            Assert.Equal(result.Kind, InputReader.KindOf(new InputFile(AnyName, content)));
            Assert.True(result.Content?.Rows > 0 || result.Problems.Count > 0 || result.Notes.Count > 0);
            Assert.All(result.Problems, problem =>
                Assert.Equal(problem.Cause, Encoding.UTF8.GetString(Utf8(problem.Cause)))
            );
            Assert.DoesNotContain('\0', Envelope.Open(content).Refusal ?? "");
            Assert.DoesNotContain("\\u0000", Describe(content).ToJsonString(), StringComparison.Ordinal);
        }
    }

    private sealed record Mutation(Damage Damage, int Place, int Size, string Text)
    {
        public byte[] Apply(byte[] bytes)
        {
            var at = Place % (bytes.Length + 1);
            var (before, after) = (bytes[..at], bytes[at..]);
            return Damage switch
            {
                Damage.Flip => [.. before, .. after.Take(1).Select(value => (byte)(value ^ Size)), .. after.Skip(1)],
                Damage.Cut => before,
                Damage.Drop => [.. before, .. after.Skip(Size)],
                Damage.Repeat => [.. before, .. after.Take(Size), .. after],
                Damage.Insert => [.. before, .. Utf8(Text), .. after],
                _ =>
                [
                    .. before,
                    .. after.TakeWhile(value => !IsDigit(value)),
                    .. Utf8(Text),
                    .. after.SkipWhile(value => !IsDigit(value)).SkipWhile(IsDigit),
                ],
            };
        }

        private static bool IsDigit(byte value) => char.IsAsciiDigit((char)value);
    }
}
