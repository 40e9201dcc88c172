using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Billing.Platform.Hosting;
using Billing.Platform.Partners;
using Billing.Stack.Data;
using Microsoft.Extensions.Configuration;

namespace Billing.Stack.Servers;

/// <summary>
/// The broker accounts of distributors and accounting systems, each with a generated password in the data folder.
/// </summary>
public sealed class BrokerAccounts
{
    private const int MostConnections = 20;
    private const int MostChannels = 100;
    private const int SaltBytes = 4;

    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly List<Account> _accounts = [];

    private BrokerAccounts(AmqpSettings settings, string passwordFolder)
    {
        Settings = settings;
        foreach (var partner in settings.Partners())
        {
            var password = DataFolder.ReadOrCreateSecret(Path.Combine(passwordFolder, partner.User));
            _accounts.Add(new Account(partner, password));
        }
    }

    public AmqpSettings Settings { get; }

    private IEnumerable<string> Users => _accounts.Select(account => account.Partner.User);

    /// <summary>The accounts as a file that an existing RabbitMQ imports. It works while the system runs.</summary>
    public static string DefinitionsFor(string dataFolder, string vhost)
    {
        var accounts = Load(dataFolder, sources => sources.AddBillingSettings(dataFolder));
        return accounts.BuildDefinitions(vhost).ToJsonString(Readable);
    }

    internal static BrokerAccounts LoadForStack(StackOptions options, DataFolder folder)
    {
        var accounts = Load(folder.Root, AddSources);

        // An account that is listed again must not come back with the password that it had.
        foreach (var passwordFile in Directory.GetFiles(CreatePasswordFolder(folder.Root)))
        {
            if (!accounts.Users.Contains(Path.GetFileName(passwordFile)))
            {
                File.Delete(passwordFile);
            }
        }

        return accounts;

        void AddSources(IConfigurationBuilder sources)
        {
            // A trial takes nothing from the environment, so it never opens the real system's port.
            if (!options.OwnServers)
            {
                sources.AddBillingSettings(folder.Root);
            }

            sources.AddInMemoryCollection(
                options.Settings.Select(setting => KeyValuePair.Create(setting.Key, (string?)setting.Value))
            );
        }
    }

    internal JsonObject BuildDefinitions(string vhost) =>
        new()
        {
            ["users"] = new JsonArray([.. _accounts.Select(DefineUser)]),
            ["permissions"] = new JsonArray([
                .. _accounts.Select(account => DefinePermissions(account.Partner, vhost)),
            ]),
        };

    /// <summary>
    /// An Erlang script that ends the accounts that are no longer listed. Their queues keep what they hold, and get
    /// nothing more.
    /// </summary>
    internal string BuildRemovalScript()
    {
        var listed = string.Join(", ", Users.Prepend(RabbitMq.User).Select(user => $"<<\"{user}\">>"));
        const string DeleteUser = """catch rabbit_auth_backend_internal:delete_user(User, <<"billing">>)""";
        const string Disconnect =
            """catch rabbit_networking:close_all_user_connections(User, "the account has ended")""";
        const string UnlistedUser = "{user, User} <- Account, not lists:member(User, Listed)";
        const string AccountingQueue = $"""<<"{AccountingSystem.Prefix}", _/binary>>""";
        return $$"""
            Listed = [{{listed}}].
            [begin {{DeleteUser}}, {{Disconnect}} end
             || Account <- rabbit_auth_backend_internal:list_users(), {{UnlistedUser}}].
            [catch rabbit_binding:remove(Binding, <<"billing">>)
             || {binding, _, _, {resource, _, queue, {{AccountingQueue}} = Queue}, _} = Binding
                  <- rabbit_binding:list_for_source({resource, <<"/">>, exchange, <<"{{AccountingSystem.Exchange}}">>}),
                not lists:member(Queue, Listed)].

            """;
    }

    private static BrokerAccounts Load(string dataFolder, Action<IConfigurationBuilder> addSources)
    {
        try
        {
            var sources = new ConfigurationBuilder();
            addSources(sources);
            return new BrokerAccounts(AmqpSettings.Read(sources.Build()), CreatePasswordFolder(dataFolder));
        }
        catch (SettingException error)
        {
            throw new StackException(error.Message, error);
        }
    }

    private static string CreatePasswordFolder(string dataFolder) =>
        PrivateFiles.CreateSubfolders(PrivateFiles.CreateFolder(dataFolder), ["secrets", "amqp"]);

    private static JsonObject DefineUser(Account account) =>
        new()
        {
            ["name"] = account.Partner.User,
            ["password_hash"] = HashPassword(account.Password),
            ["hashing_algorithm"] = "rabbit_password_hashing_sha256",
            ["tags"] = "",
            ["limits"] = new JsonObject { ["max-connections"] = MostConnections, ["max-channels"] = MostChannels },
        };

    private static JsonObject DefinePermissions(IPartner partner, string vhost) =>
        new()
        {
            ["user"] = partner.User,
            ["vhost"] = vhost,
            ["configure"] = MatchOnly(null),
            ["write"] = MatchOnly(partner.Writes),
            ["read"] = MatchOnly(partner.Reads),
        };

    /// <summary>The pattern that permits one queue or exchange, or with null none.</summary>
    private static string MatchOnly(string? name) => $"^{Regex.Escape(name ?? "")}$";

    /// <summary>RabbitMQ's own form: the salt, then the SHA-256 of the salt and the password.</summary>
    private static string HashPassword(string password)
    {
        var salt = RandomNumberGenerator.GetBytes(SaltBytes);
        var hash = SHA256.HashData([.. salt, .. Encoding.UTF8.GetBytes(password)]);
        return Convert.ToBase64String([.. salt, .. hash]);
    }

    private readonly record struct Account(IPartner Partner, string Password);
}
