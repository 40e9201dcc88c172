using System.Security.Cryptography;
using System.Text;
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

    private readonly List<(IPartner Partner, string Password)> accounts;

    private BrokerAccounts(AmqpSettings settings, string folder) =>
        (Settings, accounts) = (
            settings,
            [
                .. settings
                    .Partners()
                    .Select(partner => (partner, DataFolder.ReadOrCreateSecret(Path.Combine(folder, partner.User)))),
            ]
        );

    public AmqpSettings Settings { get; }

    /// <summary>
    /// An Erlang script that ends the accounts that are no longer listed. Their queues keep what they hold, and get
    /// nothing more.
    /// </summary>
    internal string Removal =>
        $$"""
            Listed = [{{string.Join(
                ", ",
                accounts.Select(account => account.Partner.User).Prepend(RabbitMq.User).Select(user =>
                    $"<<\"{user}\">>"
                )
            )}}].
            [begin catch rabbit_auth_backend_internal:delete_user(User, <<"billing">>), catch rabbit_networking:close_all_user_connections(User, "the account has ended") end
             || Account <- rabbit_auth_backend_internal:list_users(), {user, User} <- Account, not lists:member(User, Listed)].
            [catch rabbit_binding:remove(Binding, <<"billing">>)
             || {binding, _, _, {resource, _, queue, <<"{{AccountingSystem.Prefix}}", _/binary>> = Queue}, _} = Binding
                  <- rabbit_binding:list_for_source({resource, <<"/">>, exchange, <<"{{AccountingSystem.Exchange}}">>}),
                not lists:member(Queue, Listed)].

            """;

    /// <summary>The accounts as a file that an existing RabbitMQ imports. It works while the system runs.</summary>
    public static string DefinitionsFor(string dataFolder, string vhost) =>
        In(dataFolder, settings => settings.AddBillingSettings(dataFolder))
            .Definitions(vhost)
            .ToJsonString(
                new JsonSerializerOptions
                {
                    WriteIndented = true,
                    Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            );

    /// <summary>A trial takes nothing from the environment, so it never opens the real system's port.</summary>
    internal static BrokerAccounts LoadForStack(StackOptions options, DataFolder folder)
    {
        var given = options.Settings.Select(setting => KeyValuePair.Create(setting.Key, (string?)setting.Value));
        var listed = In(folder.Root, settings =>
            (options.OwnServers ? settings : settings.AddBillingSettings(folder.Root)).AddInMemoryCollection(given)
        );

        // An account that is listed again must not come back with the password that it had.
        foreach (
            var ended in Directory
                .GetFiles(PasswordsIn(folder.Root))
                .Where(path => !listed.accounts.Exists(account => account.Partner.User == Path.GetFileName(path)))
        )
        {
            File.Delete(ended);
        }

        return listed;
    }

    internal JsonObject Definitions(string vhost) =>
        new()
        {
            ["users"] = new JsonArray([
                .. accounts.Select(account => new JsonObject
                {
                    ["name"] = account.Partner.User,
                    ["password_hash"] = HashOf(account.Password),
                    ["hashing_algorithm"] = "rabbit_password_hashing_sha256",
                    ["tags"] = "",
                    ["limits"] = new JsonObject
                    {
                        ["max-connections"] = MostConnections,
                        ["max-channels"] = MostChannels,
                    },
                }),
            ]),
            ["permissions"] = new JsonArray([
                .. accounts.Select(account => new JsonObject
                {
                    ["user"] = account.Partner.User,
                    ["vhost"] = vhost,
                    ["configure"] = Only(null),
                    ["write"] = Only(account.Partner.Writes),
                    ["read"] = Only(account.Partner.Reads),
                }),
            ]),
        };

    private static BrokerAccounts In(string dataFolder, Func<IConfigurationBuilder, IConfigurationBuilder> sources)
    {
        try
        {
            return new BrokerAccounts(
                AmqpSettings.Read(sources(new ConfigurationBuilder()).Build()),
                PasswordsIn(dataFolder)
            );
        }
        catch (Exception error) when (error is InvalidOperationException or InvalidDataException)
        {
            var cause = error.GetBaseException();
            throw new StackException(
                cause == error ? error.Message : $"The settings under Amqp cannot be read: {cause.Message}",
                error
            );
        }
    }

    /// <summary>One folder at a time, since only the last of a path gets the private mode.</summary>
    private static string PasswordsIn(string dataFolder) =>
        PrivateFiles.CreateFolder(
            Path.Combine(
                PrivateFiles.CreateFolder(Path.Combine(PrivateFiles.CreateFolder(dataFolder), "secrets")),
                "amqp"
            )
        );

    private static string Only(string? name) => $"^{Regex.Escape(name ?? "")}$";

    /// <summary>RabbitMQ's own form: four bytes of salt, then the SHA-256 of the salt and the password.</summary>
    private static string HashOf(string password)
    {
        var salt = RandomNumberGenerator.GetBytes(4);
        return Convert.ToBase64String([.. salt, .. SHA256.HashData([.. salt, .. Encoding.UTF8.GetBytes(password)])]);
    }
}
