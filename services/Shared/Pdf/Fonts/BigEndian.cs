using System.Buffers.Binary;

namespace Billing.Pdf.Fonts;

/// <summary>Numbers as a TrueType file holds them.</summary>
internal static class BigEndian
{
    public static ushort ReadUInt16(ReadOnlySpan<byte> bytes, int at) =>
        BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]);

    public static short ReadInt16(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt16BigEndian(bytes[at..]);

    public static int ReadInt32(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt32BigEndian(bytes[at..]);

    public static byte[] TwoBytes(int value) => [(byte)((value >> 8) & 0xFF), (byte)(value & 0xFF)];

    public static byte[] FourBytes(int value) => [.. TwoBytes(value >> 16), .. TwoBytes(value)];
}
