using Billing.Cli.Api;
using Billing.Cli.Simulation.MadeUp;
using Billing.Inputs;

namespace Billing.IntegrationTests.Twins;

/// <summary>
/// One supply of a pair, and a slip's way to the API. Each request first waits for all that follows from the twin's
/// previous one.
/// </summary>
internal sealed class Twin
{
    public const string RataFissa = "made-up-rata-fissa";
    public const string Conguaglio = "made-up-conguaglio";

    private const int Year = 2029;
    private const int FirstSpareNumber = 500_000;

    private readonly ApiClient _api;
    private JsonNode? _lastAnswer;
    private JsonNode? _answer;
    private bool _isUnsettled;

    public Twin(ApiClient api, int number, Func<SupplyOrder, SupplyOrder> change)
    {
        _api = api;
        Number = number;
        var usual = MadeUp.Order(new SupplyId(Pod, Day(1, 1)), MadeUp.Fixed);
        Order = change(usual with { TaxCode = TaxCode, AnnualKwh = 1200 });
        Id = new SupplyId(Pod, Order.Start);
    }

    /// <summary>No other twin has it, so it serves to make up codes and references.</summary>
    public int Number { get; }

    public Pod Pod => MadeUpCodes.PodFor(Number);

    /// <summary>A POD with no supply and no readings. Whatever is billed there counts as this twin's.</summary>
    public Pod OtherPod => MadeUpCodes.PodFor(FirstSpareNumber + Number);

    public string TaxCode => MadeUpCodes.TaxCode(Number);

    public SupplyOrder Order { get; }

    /// <summary>The supply whose next bill is looked at. A slip that signs it anew sets this.</summary>
    public SupplyId Id { get; set; }

    /// <summary>The answer to the last POST of the previous step, such as the slip that is being undone.</summary>
    public JsonNode Answer => _answer ?? throw new InvalidOperationException("No step has posted anything.");

    /// <summary>Whatever else one step leaves for the next.</summary>
    public Dictionary<string, string> Kept { get; } = [];

    private List<string> Posted { get; } = [];

    public static LocalDate Day(int month, int day) => new(Year, month, day);

    /// <param name="revision">The supply's, for a change that replaces an earlier one.</param>
    public Task<JsonNode> Post(string path, object body, string? revision = null) =>
        Send(path, () => _api.Post(path, body, revision));

    /// <returns>The file's record.</returns>
    public async Task<JsonNode> Import(TestFile file)
    {
        var answer = await Send("files", () => _api.Upload(file.Name, () => new MemoryStream(file.Content)));
        _lastAnswer = answer.Items("files")[0];
        return _lastAnswer;
    }

    public async Task<JsonNode> Get(string path)
    {
        await Settle();
        return await _api.Get(path);
    }

    public async Task<List<JsonNode>> List(string path)
    {
        await Settle();
        return await _api.ListAll(path).ToListAsync(Cancel);
    }

    public async Task<JsonNode> LastBill() => (await List($"bills?pod={Pod}"))[^1];

    /// <summary>Takes one step of a slip.</summary>
    /// <returns>The paths that it posted to.</returns>
    public async Task<List<string>> Act(Func<Twin, Task> step)
    {
        var postedBefore = Posted.Count;
        await step(this);
        _answer = _lastAnswer;
        return Posted[postedBefore..];
    }

    /// <summary>The scenario has waited for everybody's messages.</summary>
    public void NoteSettled() => _isUnsettled = false;

    private async Task<JsonNode> Send(string path, Func<Task<ApiAnswer>> send)
    {
        await Settle();
        var answer = await send();
        Assert.True(answer.Accepted, $"POST {path} was refused: {answer.Cause}");
        Posted.Add(path);
        _isUnsettled = true;
        _lastAnswer = answer.Body;
        return answer.Body;
    }

    private async Task Settle()
    {
        if (_isUnsettled)
        {
            await _api.Settle();
            NoteSettled();
        }
    }
}
