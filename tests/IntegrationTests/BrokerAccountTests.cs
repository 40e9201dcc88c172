using System.Security.Cryptography;
using System.Text;
using Billing.Stack;
using Billing.Stack.Data;
using Billing.Stack.Servers;

namespace Billing.IntegrationTests;

public sealed class BrokerAccountTests : IDisposable
{
    private readonly ScratchFolder _data = new();

    [Fact]
    public async Task The_definitions_for_an_existing_broker_have_each_account_with_the_hash_of_its_stored_password()
    {
        Set("""{ "Distributors": [{ "Name": "made-up", "Codes": ["999"] }], "Accounting": ["ledger"] }""");
        await using var command = new BillingCommand("broker-definitions", "--data", _data.Path, "--vhost", "billing");
        await command.AssertEnds(0);

        var definitions = JsonNode.Parse(command.Output)!;
        Assert.Equal(
            [
                @"distributor.made-up billing ^$ ^distributor\.made-up$ ^distributor\.made-up\.answers$",
                @"accounting.ledger billing ^$ ^$ ^accounting\.ledger$",
            ],
            definitions
                .Items("permissions")
                .Select(rights => string.Join(' ', rights.AsObject().Select(right => right.Value)))
        );
        Assert.Equal(
            2,
            definitions
                .Items("users")
                .Count(user =>
                    Convert.FromBase64String(user.Text("password_hash")) is var hash
                    && hash.AsSpan(4)
                        .SequenceEqual(
                            SHA256.HashData([
                                .. hash[..4],
                                .. Encoding.UTF8.GetBytes(PlainClient.PasswordOf(user.Text("name"), _data.Path)),
                            ])
                        )
                )
        );
    }

    [Theory]
    [InlineData("""{ "Distributors": [{ "Name": "a.in", "Codes": ["999"] }] }""", "The name 'a.in'")]
    [InlineData("""{ "Distributors": [{ "Name": "a" }] }""", "needs Codes")]
    [InlineData("""{ "Distributors": [{ "Name": "a", "Code": "999" }] }""", "'Code'")]
    [InlineData("""{ "Distributors": [{ "Name": "a", "Codes": [1] }] }""", "The code '1'")]
    [InlineData(
        """{ "Distributors": [{ "Name": "a", "Codes": ["999"] }, { "Name": "b", "Codes": ["999"] }] }""",
        "999 is listed twice"
    )]
    [InlineData("""{ "Accounting": ["a", "a"] }""", "accounting.a is listed twice")]
    [InlineData("""{ "Accounting": "ledger" }""", "Accounting")]
    [InlineData("""{ "Port": 5671, "Listen": "0.0.0.0" }""", "need TLS")]
    [InlineData("""{ "Port": 5671, "Certificate": "c.pem" }""", "go together")]
    [InlineData("""{ "Certificate": "c.pem", "Key": "k.pem" }""", "need a Port")]
    public void A_bad_setting_is_refused_with_its_cause(string amqp, string cause)
    {
        Set(amqp);
        Assert.Contains(
            cause,
            Assert.Throws<StackException>(() => BrokerAccounts.DefinitionsFor(_data.Path, "/")).Message
        );
    }

    [Fact]
    public void A_trial_takes_neither_the_port_nor_the_accounts_of_the_real_system()
    {
        Set("""{ "Port": 5672, "Accounting": ["ledger"] }""");
        using var folder = new DataFolder(_data.Path);
        var settings = BrokerAccounts.LoadForStack(new StackOptions(_data.Path) { OwnServers = true }, folder).Settings;
        Assert.Equal((null, 0), (settings.Port, settings.Accounting.Count));
    }

    public void Dispose() => _data.Dispose();

    private void Set(string amqp) => new TestFile("settings.json", $$"""{ "Amqp": {{amqp}} }""").SaveIn(_data.Path);
}
