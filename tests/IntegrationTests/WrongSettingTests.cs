using Billing.Platform.Hosting;
using Billing.Stack;
using Microsoft.Extensions.Configuration;

namespace Billing.IntegrationTests;

public sealed class WrongSettingTests : IDisposable
{
    private readonly ScratchFolder _data = new();

    [Fact]
    public async Task Up_names_a_wrong_setting_in_one_line_and_no_log_has_a_stack_trace()
    {
        const string Line = "Bad setting Supplier:Postcode: it must be a postcode of 5 digits, and is '123'.";
        Write("""{ "Supplier": { "Postcode": "123" } }""");

        await using var up = new BillingCommand("up", "--data", _data.Path, "--port", $"{UpTests.FreePort()}");
        await up.AssertEnds(1);

        Assert.Equal($"billing: {Line}", up.Errors.Trim());
        var logs = Directory.GetFiles(Path.Combine(_data.Path, "logs")).SelectMany(File.ReadAllLines).ToList();
        Assert.Contains(Line, logs);
        Assert.DoesNotContain(logs, line => line.Contains("Exception"));
    }

    [Theory]
    [InlineData("""{ "Gauges": { "Oldest": 1 } }""", "Bad setting under Gauges: there is no setting 'Oldest'.")]
    [InlineData("""{ "Gauges": { "OldestSeconds": "soon" } }""", "Bad setting Gauges:OldestSeconds:")]
    [InlineData("""{ "Gauges": { "OldestSeconds": -1 } }""", "Bad setting under Gauges:")]
    [InlineData("""{ "Broker": "made-up" }""", "Bad setting Broker:")]
    [InlineData("""{ "Database": "made-up" }""", "Bad setting Database:")]
    [InlineData("""{ "Gauges": """, "settings.json cannot be read")]
    public void Each_kind_of_wrong_setting_is_named(string settings, string line)
    {
        Write(settings);

        var wrong = Assert.Throws<SettingException>(() =>
        {
            var configuration = new ConfigurationBuilder().AddBillingSettings(_data.Path).Build();
            configuration.CheckServerAddresses();
            configuration.Read<GaugeSettings>("Gauges");
        });

        Assert.Contains(line, wrong.Message);
    }

    public void Dispose() => _data.Dispose();

    private void Write(string settings) => new TestFile("settings.json", settings).SaveIn(_data.Path);
}
