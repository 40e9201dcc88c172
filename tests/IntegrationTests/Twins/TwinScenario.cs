using Billing.Cli.Api;
using Billing.Cli.Replaying;

namespace Billing.IntegrationTests.Twins;

/// <summary>
/// Five months on a stack of their own, lived once for all the slips. Bills run on each 10th. A slip is made on
/// 5 March, and undone either at once or on the 15th. April's bill settles it, so May's is an ordinary one.
/// </summary>
public sealed class TwinScenario : IAsyncLifetime
{
    internal const int RunDay = 10;
    internal const int LastMonth = 5;

    private const int SlipDay = 5;
    private const int SlipMonth = 3;
    private const int UndoDay = 15;

    private readonly Dictionary<Twin, Books> _books = [];
    private ScratchStack? _stack;

    internal static IReadOnlyList<ISlips> Subjects { get; } =
    [
        .. typeof(ISlips)
            .Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ISlips)))
            .OrderBy(type => type.Name, StringComparer.Ordinal)
            .Select(Activator.CreateInstance)
            .Cast<ISlips>(),
    ];

    internal static IEnumerable<(Slip Slip, Undone Undone)> Cases =>
        from slip in Subjects.SelectMany(subject => subject.All)
        from undone in Enum.GetValues<Undone>()
        where slip.Undone is null || slip.Undone == undone
        select (slip, undone);

    internal List<TwinPair> Pairs { get; private set; } = [];

    internal ApiClient Api => Stack.Api;

    private ScratchStack Stack => _stack ?? throw new InvalidOperationException("The stack is not running.");

    private IEnumerable<Twin> Twins => Pairs.SelectMany(pair => pair.Both);

    public async ValueTask InitializeAsync()
    {
        _stack = await ScratchStack.Start(Twin.Day(1, 1), TwinMarket.Settings, null, _ => { }, CancellationToken.None);
        Pairs = [.. Cases.Select((row, index) => new TwinPair(row.Slip, row.Undone, Api, index))];
        var market = new TwinMarket(Api, Pairs);
        await market.Open();
        await ForEach(Pairs, Sign);

        for (var month = 1; month <= LastMonth; month++)
        {
            Stack.Clock.MoveTo(Twin.Day(month, SlipDay));
            await market.DeliverData(month);
            await MakeSlips(Pairs.FindAll(pair => month == (pair.Slip.Early ? 1 : SlipMonth)));

            Stack.Clock.MoveTo(Twin.Day(month, RunDay));
            await Api.RunBilling("all");
            if (month == SlipMonth)
            {
                Stack.Clock.MoveTo(Twin.Day(month, UndoDay));
                await Undo(Pairs.FindAll(pair => pair.Undone == Undone.AfterABill));
            }
        }

        await ReadBooks();
    }

    public async ValueTask DisposeAsync()
    {
        await using var stack = _stack;
        stack?.CopyLogsTo(Path.Combine(AppContext.BaseDirectory, "logs", "twins"));
    }

    internal Books BooksOf(Twin twin) => _books[twin];

    private static async Task Sign(TwinPair pair)
    {
        var orders = pair.Both.Select(twin => twin.Order);
        var answer = await pair.Slipped.Post("supplies", new { Supplies = orders });
        Assert.Empty(answer.Items("results").SelectMany(result => result.Texts("causes")));
    }

    private async Task MakeSlips(List<TwinPair> pairs)
    {
        await ForEach(pairs, pair => pair.Prepare());
        await ForEach(pairs, pair => pair.LookBeforeSlip());
        await ForEach(pairs, pair => pair.MakeSlip());
        await ForEach(pairs, pair => pair.AssertChanged());
        await Undo(pairs.FindAll(pair => pair.Undone == Undone.AtOnce));
    }

    private async Task Undo(List<TwinPair> pairs)
    {
        await ForEach(pairs, pair => pair.Undo());
        await ForEach(pairs, pair => pair.AssertRestored());
    }

    /// <summary>Takes one step for each pair, and then waits once for all that follows.</summary>
    private async Task ForEach(List<TwinPair> pairs, Func<TwinPair, Task> step)
    {
        foreach (var pair in pairs)
        {
            await pair.Try(step);
        }

        await Api.Settle();
        foreach (var twin in Twins)
        {
            twin.NoteSettled();
        }
    }

    private async Task ReadBooks()
    {
        await Api.Settle();
        var supplies = await Api.ListAll("supplies")
            .ToLookupAsync(supply => supply.Text("pod"), supply => supply.Text("id"), cancellationToken: Cancel);
        var bills = await Api.ListAll("bills").ToLookupAsync(bill => bill.Text("pod"), cancellationToken: Cancel);
        await ForEach(Pairs, async pair =>
        {
            foreach (var twin in pair.Both)
            {
                _books[twin] = await Books.Read(twin, supplies, bills);
            }
        });
    }
}
