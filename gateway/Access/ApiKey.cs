using System.Security.Cryptography;
using System.Text;
using Billing.Platform.Storage;

namespace Billing.Gateway.Access;

/// <summary>A program's key. Only its hash is stored: a key is long and random, so a fast hash is enough.</summary>
/// <param name="Id">Its name, which is never used again.</param>
internal sealed record ApiKey(string Id, Role Role, string Hash, LocalDate Made, LocalDate? Revoked = null) : IDocument
{
    /// <summary>The name of the key that the settings give.</summary>
    public const string Installation = "installation";

    public static string StreamPrefix => "key";

    public static string ComputeHash(string key) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));
}
