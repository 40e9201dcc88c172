using System.Security.Cryptography;
using System.Text;

namespace Billing.Platform.Storage;

/// <summary>A short hash, to tell whether a result is the one already stored.</summary>
public static class Fingerprint
{
    public static string Compute(string text) => Compute(Encoding.UTF8.GetBytes(text));

    public static string Compute(ReadOnlySpan<byte> bytes) =>
        Convert.ToHexStringLower(SHA256.HashData(bytes).AsSpan(0, 10));
}
