using System.Security.Cryptography;
using System.Text;

namespace Billing.Platform.Storage;

/// <summary>A short hash, to tell whether a result is the one already stored.</summary>
public static class Fingerprint
{
    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes).AsSpan(0, 10));
}
