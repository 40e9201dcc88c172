using System.Security.Cryptography;
using System.Text.Json;

namespace Billing.Stack.Data;

/// <summary>The folder that holds all of a stack's state, locked against any other stack until disposed of.</summary>
internal sealed class DataFolder : IDisposable
{
    /// <summary>EWOULDBLOCK, which .NET reports as the HResult when another holds the lock.</summary>
    public const int Locked = 11;

    private const int SecretLength = 48;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { WriteIndented = true };

    private readonly FileStream _heldLock;

    public DataFolder(string path)
    {
        Root = PrivateFiles.CreateFolder(path);
        try
        {
            // The kernel releases the lock when its holder dies, so it is never stale.
            _heldLock = PrivateFiles.Open(PathOf("lock"), FileMode.OpenOrCreate, FileShare.None);
        }
        catch (IOException error) when (error.HResult == Locked)
        {
            throw new StackException(
                $"Another billing system is running on {Root}. Stop it, or choose another data folder.",
                error
            );
        }
    }

    public string Root { get; }

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Subfolder(string name) => PrivateFiles.CreateFolder(PathOf(name));

    public LogFile Log(string name) => new(Path.Combine(Subfolder("logs"), name + ".log"));

    public string ApiKey() => ReadOrCreateSecret(PathOf("api-key"));

    /// <summary>Creates the secret if there is none yet.</summary>
    public string Secret(string name) => ReadOrCreateSecret(SecretPath(name));

    /// <summary>For a secret that stored data already depends on, so that a new one would be of no use.</summary>
    public string ExistingSecret(string name)
    {
        var path = SecretPath(name);
        if (!File.Exists(path))
        {
            throw new StackException(
                $"{path} is missing, and the data cannot be opened without it. Restore it from a backup."
            );
        }

        return ReadOrCreateSecret(path);
    }

    public void WriteJson(string name, object content) =>
        PrivateFiles.Write(PathOf(name), JsonSerializer.Serialize(content, Json) + "\n");

    public void Dispose() => _heldLock.Dispose();

    /// <summary>Hexadecimal, so it needs no quoting in a URI, a connection string or a header.</summary>
    public static string NewSecret() => RandomNumberGenerator.GetHexString(SecretLength, lowercase: true);

    public static string ReadOrCreateSecret(string path)
    {
        if (!File.Exists(path))
        {
            PrivateFiles.Write(path, NewSecret() + "\n");
        }

        var secret = File.ReadAllText(path).Trim();
        return secret.Length > 0 ? secret : throw new StackException($"{path} is empty. Restore it from a backup.");
    }

    private string SecretPath(string name) => Path.Combine(Subfolder("secrets"), name);
}
